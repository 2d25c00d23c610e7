#pragma once

#include "api/mathexpr/Session.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/repl/Definitions.h"

namespace toolc::repl {

/// What entries mean. A method that returns false has printed why, and may have
/// done part of its work: its caller undoes that.
class Evaluator {
public:
  Evaluator(const Language &language, const SourceFlags &flags,
            Console &console)
      : language(language), flags(flags), console(console),
        session(*flags.maxDepth) {}

  /// Whether `text` is the start of an entry, and no more.
  bool isUnfinished(const std::string &text) const;
  bool evaluate(const std::string &text);
  bool load(const std::string &path);
  bool emit(std::string_view stage);
  bool help(const std::string &name);

  /// Every name that means something.
  std::vector<std::string> names() const;

private:
  enum class Form : uint8_t { Mathexpr, Definition, OmmExpression, PlanCall };

  Form formOf(std::string_view text) const;
  std::optional<std::string> ommEntry(std::string text) const;
  bool runMathexpr(const SourceFile &source);
  bool define(const SourceFile &source, const Language &of);
  bool runOmm(std::string_view expression);
  bool runPlan(std::string_view call);
  /// Prints what has been reported, and returns whether none was an error.
  bool finish() { return console.printDiagnostics() == ExitStatus::Success; }

  const Language &language;
  const SourceFlags &flags;
  Console &console;
  Session session;
  Definitions definitions;
  /// Sets a compilation up as the last entry's was.
  std::function<void(Compilation &)> repeatLast;
};

} // namespace toolc::repl

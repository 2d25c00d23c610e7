#pragma once

#include "languages/mathexpr/host/Session.h"
#include "runtime/plan/Description.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/repl/Definitions.h"
#include "tools/toolc/repl/Entries.h"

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
  Entry read(const std::string &text) const;
  /// Whether a mathexpr entry has given `name` a value or a function.
  bool isGlobal(std::string_view name) const;
  bool isDefined(std::string_view name) const;
  std::optional<std::string> ommEntry(std::string text) const;
  bool runMathexpr(const SourceFile &source);
  bool define(const SourceFile &source, const Language &of);
  bool runOmm(std::string_view expression);
  bool runPlan(const PlanEntry &call, const SourceFile &source);
  /// On failure, each of these has printed why.
  std::optional<calc::Value> compute(const SourceFile &source,
                                     Session::Answer answer);
  std::optional<std::string> wordFor(const PlanEntry::Argument &argument,
                                     const plan::Parameter *parameter,
                                     const SourceFile &source);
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

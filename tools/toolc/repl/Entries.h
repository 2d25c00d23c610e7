// Asks the languages' parsers what kind of thing an entry is.

#pragma once

#include "driver/Language.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace toolc::repl {

/// `plan_x(1, b = 2 + 3)`, or `plan_x 1 b=5` as on a command line.
struct PlanEntry {
  struct Argument {
    /// Empty if it is given by position.
    std::string name;
    /// The value as it is written, or a string's contents.
    std::string text;
    SourceRange range;
    enum class Kind : uint8_t {
      /// `text` is all there is to it.
      Literal,
      /// Text for a `str`, as `S355` is, and otherwise an expression.
      Word,
      Expression,
    } kind;
  };

  std::string plan;
  std::vector<Argument> arguments;
};

struct Entry {
  enum class Form : uint8_t { Mathexpr, Definition, OmmExpression, PlanCall };

  /// `isTaken` says whether mathexpr has given a name a meaning of its own.
  Entry(const std::string &text, const Language &language,
        llvm::function_ref<bool(std::string_view)> isTaken);

  Form form = Form::Mathexpr;
  /// Whether its parser accepts all of it, and wants more.
  bool stopsShort = false;
  /// A definition with any last `;` supplied, or a well-formed omm expression
  /// with none. Empty for an omm expression that is not well formed.
  std::string code;
  PlanEntry call;

private:
  void readOmm(const std::string &text, const Language &language);
  void readQomn(const std::string &text, const Language &language,
                llvm::function_ref<bool(std::string_view)> isTaken);
};

/// The names in some mathexpr that start as a plan's does.
std::vector<std::string> planNamesIn(const SourceFile &source);

} // namespace toolc::repl

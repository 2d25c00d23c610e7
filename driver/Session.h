// What a language's entries mean in the REPL.

#pragma once

#include "driver/HostValue.h"
#include "frontend/SourceFile.h"

namespace toolc {

class LanguageOptions;

/// A method that returns false has shown why, and may have done part of its
/// work: the REPL undoes that.
class Session {
public:
  virtual ~Session() = default;

  /// Whether `text` is the start of an entry, and no more.
  virtual bool isUnfinished(const std::string &text) { return false; }
  virtual bool evaluate(const SourceFile &entry) = 0;
  /// Takes a file in its language, whichever language the entries are in.
  virtual bool load(const SourceFile &file) = 0;

  /// The names that mean something in an entry, beside the `Definitions`.
  virtual std::vector<std::string> names() { return {}; }
  /// Whole lines that describe `name`, or nothing.
  virtual std::string help(const std::string &name) { return ""; }

  /// Whether its definitions are compiled as one source, so that each sees the
  /// others.
  virtual bool joinsDefinitions() const { return false; }
  /// Adjusts the options of each compilation that holds the definitions.
  virtual void configure(LanguageOptions &options) const {}
};

/// An entry that starts with a name, read as a call: `f(1, b = 2 + 3)`, or
/// `f 1 b=5` as on a command line.
struct WrittenCall {
  struct Argument {
    enum class Kind : uint8_t {
      /// `text` is all there is to it.
      Literal,
      /// Text where text is wanted, as `S355` is, and otherwise an expression.
      Word,
      Expression,
    };

    /// Empty if it is given by position.
    std::string name;
    /// The value as it is written, or a string's contents.
    std::string text;
    SourceRange range;
    Kind kind;
  };

  /// Empty if the entry does not start with a name.
  std::string callee;
  /// Braces follow the brackets, as a body follows parameters.
  bool hasBody = false;
  /// There is a colon in the brackets, as before a parameter's type.
  bool hasAnnotation = false;
  /// Set if the entry is the call and nothing more.
  std::optional<std::vector<Argument>> arguments;
};

/// The calculator's session, through which other languages' sessions let an
/// entry hold a calculation.
class Calculator : public Session {
public:
  /// Whether an entry has given `name` a value or a function.
  virtual bool isBound(std::string_view name) const = 0;
  /// Whether `word` means anything as an entry, if only a product of variables.
  virtual bool understands(const std::string &word) const = 0;
  /// A line for each variable, with its value cut short, and for each function.
  virtual std::string listBindings() const = 0;
  /// Gives nothing if the brackets of `text` do not match.
  virtual std::optional<WrittenCall>
  readCall(const std::string &text) const = 0;
  /// Evaluates `source` and leaves `ans` as it is. A percentage or a quantity
  /// stays one, any other number that is not whole becomes a double, and all
  /// else is text. Gives nothing, having shown why, on failure.
  virtual std::optional<HostValue>
  computeArgument(const SourceFile &source) = 0;
};

} // namespace toolc

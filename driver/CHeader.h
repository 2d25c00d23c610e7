// Writes the header of a built library, for C and C++. Whatever users' names
// and labels hold, it stays valid.

#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>

namespace toolc {

/// The identifiers of one C scope.
class CNames {
public:
  /// Returns `name`, with `_` added while that is taken, a keyword or a
  /// well-known macro.
  std::string claim(std::string_view name);
  /// Keeps `name` for a later `claim` of just that name.
  void expect(std::string_view name) { expected.emplace(name); }

  /// Declares a field of a struct, through `declare`, which is given its name.
  /// A host may have made a name such as `I` or `B0` a macro, as <complex.h>
  /// and <termios.h> do. The field then has a `_` added, and otherwise it does
  /// not.
  std::string
  claimField(std::string_view name,
             const std::function<std::string(const std::string &)> &declare);

private:
  std::set<std::string, std::less<>> taken, expected;
};

/// Whether some system header might define `name` as a macro.
bool mayBeMacro(std::string_view name);

/// `text` as a comment on one line.
std::string cComment(std::string_view text);

struct CHeader {
  /// The whole file.
  std::string finish() const;

  std::string declarations;
  CNames names;
};

} // namespace toolc

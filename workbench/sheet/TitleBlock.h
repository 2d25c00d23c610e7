// What heads a sheet: whose it is, what it follows, who signs it, and which
// files it was computed from. It is all plain text.

#pragma once

#include "workbench/sheet/Pictures.h"

namespace toolc::workbench {

/// The `# Title` of the comment before the plan, or else its name in words.
std::string titleOf(std::string_view planName, std::string_view summary);

struct Signature {
  /// Such as "Checked by".
  std::string role;
  /// Each is empty if it is to be written by hand.
  std::string name, date;
};

struct TitleBlock {
  /// Each of `given` that is for a signature fills its box.
  TitleBlock(const plan::Description &plan, const plan::Origin &origin,
             const plan::TextPairs &given, const Pictures &pictures);

  /// The rest of those given, in order.
  plan::TextPairs fields;
  /// What a table says of this case, and where in that table it is.
  plan::TextPairs caseFields;
  /// The standard, the source and any note.
  plan::TextPairs basis;
  std::vector<Signature> signatures;
  /// Names the source and the compiler, and ends by saying what `sha256` is of.
  std::string provenance;
  std::string sha256;
  /// The name and the hash of each file, if there are several.
  plan::TextPairs files;
};

} // namespace toolc::workbench

#include "tools/toolc/PunctuationFlags.h"

namespace toolc {

void PunctuationFlags::declare(Flags &flags) {
  flags.add("--delimiter", "CHAR", delimiter,
            "What separates cells: `,`, `;`, `|` or `tab`",
            {",", ";", "|", "tab", "\t", "\\t", "comma", "semicolon"});
  flags.add("--decimal", "MARK", decimal, "The decimal mark: `.` or `,`",
            {".", ",", "point", "dot", "comma"});
}

static std::optional<char> characterOf(const std::optional<std::string> &name) {
  if (!name)
    return std::nullopt;
  if (name->size() == 1)
    return name->front();
  if (name == "point" || name == "dot")
    return '.';
  return name == "comma" ? ',' : name == "semicolon" ? ';' : '\t';
}

std::optional<char> PunctuationFlags::separator() const {
  return characterOf(delimiter);
}

std::optional<char> PunctuationFlags::decimalMark() const {
  return characterOf(decimal);
}

} // namespace toolc

#pragma once

#include "tools/toolc/Flags.h"

namespace toolc {

/// `--delimiter` and `--decimal`.
struct PunctuationFlags {
  void declare(Flags &flags);

  std::optional<char> separator() const;
  std::optional<char> decimalMark() const;

  std::optional<std::string> delimiter, decimal;
};

} // namespace toolc

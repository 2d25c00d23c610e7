#include "runtime/support/Url.h"

#include <charconv>
#include <cstdint>

namespace toolc {

std::string decodePercents(std::string_view text) {
  std::string decoded;
  for (size_t i = 0; i < text.size(); ++i) {
    std::string_view digits = text.substr(i + 1, 2);
    uint8_t byte = 0;
    bool isEscape =
        text[i] == '%' && digits.size() == 2 &&
        std::from_chars(digits.begin(), digits.end(), byte, 16).ptr ==
            digits.end();
    decoded += isEscape ? static_cast<char>(byte) : text[i];
    i += isEscape ? 2 : 0;
  }
  return decoded;
}

} // namespace toolc

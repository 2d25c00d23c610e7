#include "runtime/support/Terminal.h"

#include "runtime/support/Text.h"

#include <sys/ioctl.h>
#include <unistd.h>

std::string toolc::showControls(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    CodePoint next = decodeUtf8(text);
    char32_t c = next.value;
    if (c < 0x20 && c != '\t' && c != '\n' && !text.starts_with("\r\n"))
      c += U'␀';
    else if (c >= 0x7F && c < 0xA0)
      c = c == 0x7F ? U'␡' : U'\uFFFD';
    appendUtf8(shown, c);
    text.remove_prefix(next.size);
  }
  return shown;
}

std::optional<size_t> toolc::terminalWidthOf(FILE *stream) {
  if (!isatty(fileno(stream)))
    return std::nullopt;
  winsize size{};
  ioctl(fileno(stream), TIOCGWINSZ, &size);
  return size.ws_col > 0 ? size.ws_col : usualWidth;
}

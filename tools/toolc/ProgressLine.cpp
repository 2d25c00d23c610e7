#include "tools/toolc/ProgressLine.h"

namespace toolc {

ProgressLine::~ProgressLine() {
  if (isShown)
    console.writeStyled("\r\x1b[K");
}

void ProgressLine::show(int64_t rows) {
  auto now = std::chrono::steady_clock::now();
  if (!isWanted || now - last < std::chrono::milliseconds(200))
    return;
  last = now;
  isShown = true;
  console.writeStyled(concat('\r', std::to_string(rows),
                             total ? " of " + std::to_string(total) : "",
                             " rows"));
}

} // namespace toolc

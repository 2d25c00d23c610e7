#include "runtime/support/Process.h"

#include "runtime/support/Terminal.h"
#include "runtime/support/Text.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <unistd.h>

std::string_view toolc::version() { return TOOLC_VERSION; }

void toolc::writeText(FILE *stream, std::string_view text) {
  std::string shown;
  if (!text.empty() && isatty(fileno(stream)))
    text = shown = showControls(text);
  if (!text.empty())
    std::fwrite(text.data(), 1, text.size(), stream);
}

int toolc::finishWith(std::string_view program, std::string_view output,
                      ExitStatus status) {
  writeText(stdout, output);
  if (std::fflush(stdout) == 0 && !std::ferror(stdout))
    return static_cast<int>(status);
  std::fputs(concat(program, ": error: cannot write the standard output: ",
                    std::strerror(errno), " [unwritable-file]\n")
                 .c_str(),
             stderr);
  return static_cast<int>(ExitStatus::Usage);
}

#include "runtime/support/Process.h"

#include "runtime/support/Text.h"

#include <cerrno>
#include <cstdio>
#include <cstring>

std::string_view toolc::version() { return TOOLC_VERSION; }

int toolc::finishWith(std::string_view program, std::string_view output,
                      ExitStatus status) {
  if (!output.empty())
    std::fwrite(output.data(), 1, output.size(), stdout);
  if (std::fflush(stdout) == 0 && !std::ferror(stdout))
    return static_cast<int>(status);
  std::fputs(concat(program, ": error: cannot write the standard output: ",
                    std::strerror(errno), " [unwritable-file]\n")
                 .c_str(),
             stderr);
  return static_cast<int>(ExitStatus::Usage);
}

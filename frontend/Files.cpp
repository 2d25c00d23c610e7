#include "frontend/Files.h"

#include "frontend/Diagnostics.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/SHA256.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

namespace toolc {

std::string displayName(const std::string &path) {
  return path == "-" ? "<stdin>" : path;
}

static std::nullopt_t reportUnreadable(const std::string &path,
                                       Diagnostics &diagnostics) {
  std::string reason = toLowerAscii(llvm::sys::StrError());
  diagnostics.report(diag::unreadableFile,
                     concat("cannot read `", displayName(path), "`: ", reason));
  return std::nullopt;
}

std::optional<InputFile> InputFile::open(const std::string &path,
                                         Diagnostics &diagnostics) {
  int descriptor = path == "-" ? dup(STDIN_FILENO)
                               : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return reportUnreadable(path, diagnostics);
  return InputFile(path, descriptor);
}

InputFile::~InputFile() {
  if (descriptor >= 0)
    close(descriptor);
}

std::optional<std::string> InputFile::read(size_t size,
                                           Diagnostics &diagnostics) {
  constexpr size_t step = size_t{64} << 10;
  std::string bytes;
  while (bytes.size() < size) {
    size_t before = bytes.size(), wanted = std::min(step, size - before);
    bytes.resize(before + wanted);
    ssize_t got = llvm::sys::RetryAfterSignal(-1, ::read, descriptor,
                                              bytes.data() + before, wanted);
    if (got < 0)
      return reportUnreadable(path, diagnostics);
    bytes.resize(before + got);
    if (got == 0)
      break;
  }
  return bytes;
}

std::optional<std::string> readFile(const std::string &path, size_t limit,
                                    Diagnostics &diagnostics) {
  std::optional<InputFile> file = InputFile::open(path, diagnostics);
  return file ? file->read(limit, diagnostics) : std::nullopt;
}

std::string sha256Of(std::string_view bytes) {
  return llvm::toHex(llvm::SHA256::hash(llvm::arrayRefFromStringRef(bytes)),
                     /*LowerCase=*/true);
}

} // namespace toolc

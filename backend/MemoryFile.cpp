#include "backend/MemoryFile.h"

#include "llvm/Support/MemoryBuffer.h"

#include <csignal>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

using namespace llvm;

namespace toolc {

Expected<MemoryFile> MemoryFile::create(std::string_view bytes) {
  // A limit on a file's size is then an error of `write`, here and in a child.
  std::signal(SIGXFSZ, SIG_IGN);
  MemoryFile first(memfd_create("toolc", 0));
  // If a standard stream is closed, a child must not find this in its place.
  MemoryFile file(first.descriptor < 0
                      ? -1
                      : fcntl(first.descriptor, F_DUPFD, STDERR_FILENO + 1));
  if (file.descriptor < 0)
    return errorCodeToError(errnoAsErrorCode());
  while (!bytes.empty()) {
    ssize_t written = write(file.descriptor, bytes.data(), bytes.size());
    if (written < 0)
      return errorCodeToError(errnoAsErrorCode());
    bytes.remove_prefix(written);
  }
  return file;
}

MemoryFile::~MemoryFile() {
  if (descriptor >= 0)
    close(descriptor);
}

std::string MemoryFile::path() const {
  return "/proc/self/fd/" + std::to_string(descriptor);
}

Expected<std::string> MemoryFile::read() const {
  auto buffer = MemoryBuffer::getFile(path(), /*IsText=*/false,
                                      /*RequiresNullTerminator=*/false);
  if (!buffer)
    return errorCodeToError(buffer.getError());
  return (*buffer)->getBuffer().str();
}

} // namespace toolc

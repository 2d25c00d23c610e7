#include "table/xlsx/Bytes.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace toolc::table::xlsx {

Expected<std::unique_ptr<Bytes>> Bytes::open(const Input &input) {
  std::unique_ptr<Bytes> bytes(new Bytes);
  struct stat status{};
  if (::stat(input.path.c_str(), &status) == 0 && S_ISREG(status.st_mode))
    bytes->descriptor = ::open(input.path.c_str(), O_RDONLY | O_CLOEXEC);
  if (bytes->descriptor >= 0) {
    bytes->length = status.st_size;
    return bytes;
  }

  for (;;) {
    std::optional<std::string> more = input.read(mebibyte);
    if (!more)
      return nullptr;
    if (more->empty())
      return bytes;
    if ((bytes->length += more->size()) > largestPipedFile)
      return fault("the limit for a workbook that comes through a pipe is ",
                   spellCount(largestPipedFile / mebibyte),
                   " MiB; give the name of its file instead");
    bytes->held += *more;
  }
}

Bytes::~Bytes() {
  if (descriptor >= 0)
    ::close(descriptor);
}

Expected<std::string> Bytes::read(uint64_t offset, size_t count) const {
  if (offset > length || count > length - offset)
    return damaged("it is cut short");
  if (descriptor < 0)
    return held.substr(offset, count);

  std::string bytes(count, '\0');
  for (size_t done = 0; done < count;) {
    ssize_t size = ::pread(descriptor, bytes.data() + done, count - done,
                           static_cast<off_t>(offset + done));
    if (size > 0)
      done += size;
    else if (size == 0)
      return fault("the workbook changed while it was being read");
    else if (errno != EINTR)
      return fault("the workbook cannot be read: ", std::strerror(errno));
  }
  return bytes;
}

} // namespace toolc::table::xlsx

#pragma once

#include "llvm/Support/Error.h"

#include <string>
#include <utility>

namespace toolc {

/// A file that is on no disk, so that nothing can fill one or be left on it.
/// Child processes inherit it under the same path.
class MemoryFile {
public:
  static llvm::Expected<MemoryFile> create(std::string_view bytes = {});
  MemoryFile(MemoryFile &&other) noexcept
      : descriptor(std::exchange(other.descriptor, -1)) {}
  MemoryFile &operator=(MemoryFile &&other) noexcept {
    std::swap(descriptor, other.descriptor);
    return *this;
  }
  ~MemoryFile();

  std::string path() const;
  llvm::Expected<std::string> read() const;

  int descriptor;

private:
  explicit MemoryFile(int descriptor) : descriptor(descriptor) {}
};

} // namespace toolc

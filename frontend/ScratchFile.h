#pragma once

#include <optional>
#include <string>
#include <utility>

#include <sys/types.h>

namespace toolc {

/// A file under a name of our own, which is removed when this is destroyed or a
/// signal ends the process. A signal that the process ignores, as SIGHUP is
/// under `nohup`, stays ignored.
class ScratchFile {
public:
  /// On failure, `errno` says why.
  static std::optional<ScratchFile> create(const std::string &folder,
                                           mode_t mode);
  ScratchFile(ScratchFile &&other) noexcept
      : descriptor(std::exchange(other.descriptor, -1)),
        path(std::move(other.path)), slot(std::exchange(other.slot, -1)) {}
  ~ScratchFile();

  /// Leaves the file, or whatever it was renamed to, in place.
  void keep();

  /// Removes every scratch file. It is safe in a signal handler.
  static void removeAll();

  int descriptor;
  std::string path;

private:
  ScratchFile(int descriptor, std::string path, int slot)
      : descriptor(descriptor), path(std::move(path)), slot(slot) {}

  int slot;
};

} // namespace toolc

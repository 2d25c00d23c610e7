// Reading users' files. The path `-` is the standard input, and a failure is
// reported to the `Diagnostics` given.

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace toolc {

class Diagnostics;

/// What messages call the input at `path`.
std::string displayName(const std::string &path);

class InputFile {
public:
  static std::optional<InputFile> open(const std::string &path,
                                       Diagnostics &diagnostics);
  InputFile(InputFile &&other) noexcept
      : path(std::move(other.path)),
        descriptor(std::exchange(other.descriptor, -1)) {}
  ~InputFile();

  /// Reads `size` bytes, or fewer at the end of the file.
  std::optional<std::string> read(size_t size, Diagnostics &diagnostics);

private:
  InputFile(std::string path, int descriptor)
      : path(std::move(path)), descriptor(descriptor) {}

  std::string path;
  int descriptor;
};

/// Reads at most `limit` bytes.
std::optional<std::string> readFile(const std::string &path, size_t limit,
                                    Diagnostics &diagnostics);

/// In hexadecimal, as `sha256sum` gives it.
std::string sha256Of(std::string_view bytes);

} // namespace toolc

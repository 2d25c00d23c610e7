// Reading and writing users' files. Everywhere, the path `-` is the standard
// stream, and a failure is reported to the `Diagnostics` given.

#pragma once

#include <optional>
#include <span>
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

/// A file that is written under a temporary name and takes its own only on
/// `commit`, so that a failure leaves what was there. A file that it replaces
/// keeps its permissions. Devices and pipes are written directly.
class OutputFile {
public:
  enum class Mode : bool { Data, Executable };

  static std::optional<OutputFile> create(const std::string &path,
                                          Diagnostics &diagnostics,
                                          Mode mode = Mode::Data);
  OutputFile(OutputFile &&other) noexcept
      : path(std::move(other.path)), destination(std::move(other.destination)),
        temporary(std::exchange(other.temporary, {})),
        descriptor(std::exchange(other.descriptor, -1)) {}
  ~OutputFile();

  bool write(std::string_view bytes, Diagnostics &diagnostics);
  bool commit(Diagnostics &diagnostics);

private:
  explicit OutputFile(std::string path) : path(std::move(path)) {}
  bool fail(Diagnostics &diagnostics) const;

  std::string path;
  /// `path`, with symbolic links followed.
  std::string destination;
  std::string temporary;
  int descriptor = -1;
};

/// Writes a whole `OutputFile`.
bool writeFile(const std::string &path, std::string_view bytes,
               Diagnostics &diagnostics,
               OutputFile::Mode mode = OutputFile::Mode::Data);

/// Whether `output` is one of `inputs`, which is then reported.
bool wouldOverwrite(const std::string &output,
                    std::span<const std::string> inputs,
                    Diagnostics &diagnostics);

} // namespace toolc

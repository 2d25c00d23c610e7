// Writing users' files. The path `-` is the standard output, and a failure is
// reported to the `Diagnostics` given.

#pragma once

#include "frontend/ScratchFile.h"

#include <span>
#include <string_view>

namespace toolc {

class Diagnostics;

/// A file that changes only on `commit`, so that a failure leaves what was
/// there.
///
/// The bytes go to a scratch file, which is synced and renamed. A file that it
/// replaces keeps its owner, mode, attributes and links; where a rename would
/// lose one of those, or is not allowed, the bytes are copied over the old ones
/// instead. Devices, pipes and open descriptors such as `/dev/stdout` are
/// written directly, and a terminal is shown control characters.
class OutputFile {
public:
  enum class Mode : bool { Data, Executable };

  static std::optional<OutputFile> create(const std::string &path,
                                          Diagnostics &diagnostics,
                                          Mode mode = Mode::Data);
  OutputFile(OutputFile &&other) noexcept
      : path(std::move(other.path)), destination(std::move(other.destination)),
        mode(other.mode), scratch(std::move(other.scratch)),
        stream(std::exchange(other.stream, -1)), canRename(other.canRename) {}
  ~OutputFile();

  /// Whether `path` is written directly, and so has no contents to replace.
  static bool isStream(const std::string &path);

  bool write(std::string_view bytes, Diagnostics &diagnostics);
  bool commit(Diagnostics &diagnostics);

private:
  OutputFile(std::string path, Mode mode) : path(std::move(path)), mode(mode) {}

  bool open();
  bool copyInPlace(Diagnostics &diagnostics);
  bool fail(Diagnostics &diagnostics) const;

  std::string path;
  /// `path`, with symbolic links followed.
  std::string destination;
  Mode mode;
  /// One of these two takes the bytes.
  std::optional<ScratchFile> scratch;
  int stream = -1;
  bool canRename = true;
  /// How many bytes the disk has not been asked to take yet.
  size_t unsent = 0;
};

/// Writes a whole `OutputFile`.
bool writeFile(const std::string &path, std::string_view bytes,
               Diagnostics &diagnostics,
               OutputFile::Mode mode = OutputFile::Mode::Data);

/// Whether `output` is one of `inputs`, which is then reported. An input `-` is
/// the standard input.
bool wouldOverwrite(const std::string &output,
                    std::span<const std::string> inputs,
                    Diagnostics &diagnostics);

} // namespace toolc

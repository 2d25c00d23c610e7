// Writes a zip archive from start to end, with no seeking. A part may be made
// of pieces that were compressed apart, as threads do side by side.

#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace toolc::table::xlsx {

/// Takes the next bytes of a file. On failure, it reports why and returns
/// false.
using WriteBytes = std::function<bool(std::string_view)>;

/// Deflate blocks that refer to nothing before them and end with a whole byte,
/// so that pieces can be put end to end.
struct DeflatedPiece {
  static DeflatedPiece of(std::string_view text);

  std::string bytes;
  /// These two are of the text.
  uint64_t size = 0;
  uint32_t checksum = 0;
};

/// Each method returns false if `write` did. The same calls give the same
/// bytes.
class ZipWriter {
public:
  /// The most that a part may hold, and the archive too, with no need of zip64.
  /// Some spreadsheets refuse that.
  static constexpr uint64_t largestSize = UINT32_MAX - (1 << 26);

  explicit ZipWriter(WriteBytes write) : write(std::move(write)) {}

  bool addPart(std::string_view name, std::string_view text);

  bool beginPart(std::string_view name);
  bool append(const DeflatedPiece &piece);
  bool endPart();
  /// How large the part in hand is so far, once inflated.
  uint64_t partSize() const { return part.size; }

  bool finish();

private:
  struct Part {
    std::string name;
    uint64_t offset = 0, packedSize = 0, size = 0;
    uint32_t checksum = 0;
    /// Whether its sizes follow its bytes, in a data descriptor.
    bool isStreamed = false;
  };

  bool put(std::string_view bytes);
  std::string sharedFields() const;
  void addToDirectory();

  WriteBytes write;
  uint64_t written = 0;
  Part part;
  std::string directory;
  uint16_t parts = 0;
};

} // namespace toolc::table::xlsx

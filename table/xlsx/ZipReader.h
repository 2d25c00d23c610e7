// Zip archives, as far as the Open Packaging Conventions allow them: one disk,
// and parts that are stored or deflated.

#pragma once

#include "table/xlsx/Bytes.h"

#include <map>
#include <zlib.h>

namespace toolc::table::xlsx {

/// What the archive's directory says of one part.
struct ZipEntry {
  std::string name;
  uint64_t headerOffset, packedSize, size;
  uint32_t checksum;
  uint16_t flags, method;
};

class ZipArchive {
public:
  static Expected<ZipArchive> open(std::unique_ptr<Bytes> bytes);

  /// Null if there is no such part. Letter case does not matter.
  const ZipEntry *find(std::string_view name) const;

private:
  friend class PartStream;

  std::unique_ptr<Bytes> bytes;
  std::map<std::string, ZipEntry> entries;
};

/// The text of one part, as UTF-8. It gives no more than the size that the
/// directory states, so a limit can be checked against that size beforehand.
class PartStream {
public:
  PartStream(const ZipArchive &archive, const ZipEntry &entry);
  ~PartStream();

  /// Appends about `count` bytes to `text`, and returns false if there were no
  /// more. The checksum is tested before the last bytes are given.
  Expected<bool> readMore(std::string &text, size_t count = 1 << 18);

private:
  Error start();
  /// Returns how many bytes it gave.
  Expected<size_t> unpack(char *out, size_t room);
  Error decode(std::string &text, size_t from);

  const Bytes &bytes;
  const ZipEntry &entry;
  /// Null until the first read.
  std::unique_ptr<z_stream> inflater;
  std::string packed;
  /// Where the next packed bytes are, and how many are still to be read.
  uint64_t offset = 0, unread = 0;
  uint64_t given = 0;
  uint32_t checksum = 0;
  bool isAtEnd = false;
  /// Only for a part in UTF-16.
  std::optional<TextDecoder> decoder;
};

} // namespace toolc::table::xlsx

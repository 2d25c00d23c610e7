#pragma once

#include "table/Table.h"
#include "table/xlsx/Faults.h"

namespace toolc::table::xlsx {

/// A file that can be read in any order, as a zip archive must be.
class Bytes {
public:
  /// A regular file stays on the disk, and anything else is read into memory.
  /// Gives null if `input` fails, since it reports that itself.
  static Expected<std::unique_ptr<Bytes>> open(const Input &input);
  Bytes(const Bytes &) = delete;
  ~Bytes();

  uint64_t size() const { return length; }
  /// Fails unless the file has all `count` bytes.
  Expected<std::string> read(uint64_t offset, size_t count) const;

private:
  Bytes() = default;

  int descriptor = -1;
  std::string held;
  uint64_t length = 0;
};

} // namespace toolc::table::xlsx

// The records are those of PKWARE's APPNOTE.TXT, section 4.3.

#include "table/xlsx/ZipWriter.h"

#include "runtime/support/Text.h"

#include "llvm/Support/ErrorHandling.h"

#include <zlib.h>

namespace toolc::table::xlsx {

/// An empty block that is marked as the last.
constexpr std::string_view lastBlock("\3\0", 2);
/// Version 2.0 of the format brought deflate.
constexpr int version = 20;

static std::string littleEndian(uint64_t value, size_t size) {
  std::string bytes;
  for (; bytes.size() < size; value >>= 8)
    bytes += static_cast<char>(value);
  return bytes;
}

DeflatedPiece DeflatedPiece::of(std::string_view text) {
  z_stream stream{};
  constexpr int usualMemory = 8;
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, usualMemory,
                   Z_DEFAULT_STRATEGY) != Z_OK)
    llvm::report_bad_alloc_error("zlib");
  stream.next_in = reinterpret_cast<Bytef *>(const_cast<char *>(text.data()));
  stream.avail_in = text.size();
  DeflatedPiece piece{.size = text.size(),
                      .checksum = static_cast<uint32_t>(
                          crc32_z(0, stream.next_in, text.size()))};
  do {
    piece.bytes.resize(stream.total_out + text.size() / 4 + 64);
    stream.next_out =
        reinterpret_cast<Bytef *>(piece.bytes.data()) + stream.total_out;
    stream.avail_out = piece.bytes.size() - stream.total_out;
    deflate(&stream, Z_SYNC_FLUSH);
  } while (stream.avail_out == 0);
  piece.bytes.resize(stream.total_out);
  deflateEnd(&stream);
  return piece;
}

bool ZipWriter::put(std::string_view bytes) {
  written += bytes.size();
  return write(bytes);
}

/// What a part's header and its entry in the directory have in common.
std::string ZipWriter::sharedFields() const {
  constexpr int hasDescriptor = 8, midnight = 0, firstDayOf1980 = 0x21;
  return concat(littleEndian(version, 2),
                littleEndian(part.isStreamed ? hasDescriptor : 0, 2),
                littleEndian(Z_DEFLATED, 2), littleEndian(midnight, 2),
                littleEndian(firstDayOf1980, 2), littleEndian(part.checksum, 4),
                littleEndian(part.packedSize, 4), littleEndian(part.size, 4),
                littleEndian(part.name.size(), 2), littleEndian(0, 2));
}

void ZipWriter::addToDirectory() {
  // There is no comment, one disk, and no attributes.
  constexpr size_t unusedFields = 10;
  directory += concat("PK\1\2", littleEndian(version, 2), sharedFields(),
                      littleEndian(0, unusedFields),
                      littleEndian(part.offset, 4), part.name);
  ++parts;
}

bool ZipWriter::addPart(std::string_view name, std::string_view text) {
  DeflatedPiece piece = DeflatedPiece::of(text);
  piece.bytes += lastBlock;
  part = {std::string(name), written, piece.bytes.size(), piece.size,
          piece.checksum};
  addToDirectory();
  return put(concat("PK\3\4", sharedFields(), name, piece.bytes));
}

bool ZipWriter::beginPart(std::string_view name) {
  part = {.name = std::string(name), .offset = written, .isStreamed = true};
  return put(concat("PK\3\4", sharedFields(), name));
}

bool ZipWriter::append(const DeflatedPiece &piece) {
  part.checksum = crc32_combine(part.checksum, piece.checksum,
                                static_cast<z_off_t>(piece.size));
  part.size += piece.size;
  part.packedSize += piece.bytes.size();
  return put(piece.bytes);
}

bool ZipWriter::endPart() {
  part.packedSize += lastBlock.size();
  addToDirectory();
  return put(concat(lastBlock, "PK\7\10", littleEndian(part.checksum, 4),
                    littleEndian(part.packedSize, 4),
                    littleEndian(part.size, 4)));
}

bool ZipWriter::finish() {
  return put(concat(directory, "PK\5\6", littleEndian(0, 4),
                    littleEndian(parts, 2), littleEndian(parts, 2),
                    littleEndian(directory.size(), 4), littleEndian(written, 4),
                    littleEndian(0, 2)));
}

} // namespace toolc::table::xlsx

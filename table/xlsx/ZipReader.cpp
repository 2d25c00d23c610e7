// The offsets are those of PKWARE's APPNOTE.TXT, section 4.3. Every size comes
// from the central directory, so data descriptors need no reading.

#include "table/xlsx/ZipReader.h"

#include <algorithm>
#include <cstring>

namespace toolc::table::xlsx {

constexpr uint16_t storedMethod = 0, deflatedMethod = 8;

/// The little-endian number of `size` bytes at `offset`.
static uint64_t field(std::string_view record, size_t offset, size_t size) {
  uint64_t value = 0;
  for (size_t i = size; i-- > 0;)
    value = value << 8 | static_cast<unsigned char>(record[offset + i]);
  return value;
}

static std::string keyOf(std::string_view name) {
  std::string key = toLowerAscii(name);
  std::ranges::replace(key, '\\', '/');
  return key.starts_with('/') ? key.substr(1) : key;
}

static Expected<std::string> readDirectory(const Bytes &bytes) {
  constexpr size_t endSize = 22, locatorSize = 20, longestComment = 0xFFFF;
  size_t tailSize =
      std::min<uint64_t>(bytes.size(), locatorSize + endSize + longestComment);
  Expected<std::string> tail = bytes.read(bytes.size() - tailSize, tailSize);
  if (!tail)
    return tail.takeError();
  size_t end = tailSize < endSize ? std::string::npos
                                  : tail->rfind("PK\5\6", tailSize - endSize);
  if (end == std::string::npos)
    return damaged("its end is missing, as when a copy or a download stops "
                   "part of the way");

  uint64_t size = field(*tail, end + 12, 4), offset = field(*tail, end + 16, 4);
  if (end >= locatorSize &&
      tail->compare(end - locatorSize, 4, "PK\6\7") == 0) {
    Expected<std::string> zip64 =
        bytes.read(field(*tail, end - locatorSize + 8, 8), 56);
    if (!zip64)
      return zip64.takeError();
    size = field(*zip64, 40, 8);
    offset = field(*zip64, 48, 8);
  }
  if (constexpr uint64_t largest = 16 * mebibyte; size > largest)
    return tooLarge("the list of the workbook's parts", largest);
  return bytes.read(offset, size);
}

/// Replaces each number that did not fit its field with the one in `extras`.
static void readZip64(std::string_view extras, ZipEntry &entry) {
  while (extras.size() >= 4) {
    std::string_view data = extras.substr(4, field(extras, 2, 2));
    bool isZip64 = field(extras, 0, 2) == 1;
    extras.remove_prefix(4 + data.size());
    for (uint64_t *number :
         {&entry.size, &entry.packedSize, &entry.headerOffset})
      if (isZip64 && *number == UINT32_MAX && data.size() >= 8) {
        *number = field(data, 0, 8);
        data.remove_prefix(8);
      }
  }
}

Expected<ZipArchive> ZipArchive::open(std::unique_ptr<Bytes> bytes) {
  Expected<std::string> directory = readDirectory(*bytes);
  if (!directory)
    return directory.takeError();

  ZipArchive archive;
  archive.bytes = std::move(bytes);
  constexpr size_t fixedSize = 46;
  for (std::string_view rest = *directory; !rest.empty();) {
    if (rest.size() < fixedSize || !rest.starts_with("PK\1\2"))
      return damaged("the list of its parts cannot be read");
    size_t nameSize = field(rest, 28, 2), extrasSize = field(rest, 30, 2);
    size_t size = fixedSize + nameSize + extrasSize + field(rest, 32, 2);
    if (size > rest.size())
      return damaged("the list of its parts is cut short");
    ZipEntry entry{.name = std::string(rest.substr(fixedSize, nameSize)),
                   .headerOffset = field(rest, 42, 4),
                   .packedSize = field(rest, 20, 4),
                   .size = field(rest, 24, 4),
                   .checksum = static_cast<uint32_t>(field(rest, 16, 4)),
                   .flags = static_cast<uint16_t>(field(rest, 8, 2)),
                   .method = static_cast<uint16_t>(field(rest, 10, 2))};
    readZip64(rest.substr(fixedSize + nameSize, extrasSize), entry);
    if (!archive.entries.try_emplace(keyOf(entry.name), entry).second &&
        entry.size > 0)
      return damaged("it has two parts called ", quote(entry.name));
    rest.remove_prefix(size);
  }
  return archive;
}

const ZipEntry *ZipArchive::find(std::string_view name) const {
  auto found = entries.find(keyOf(name));
  return found == entries.end() ? nullptr : &found->second;
}

PartStream::PartStream(const ZipArchive &archive, const ZipEntry &entry)
    : bytes(*archive.bytes), entry(entry) {}

PartStream::~PartStream() {
  if (inflater)
    inflateEnd(inflater.get());
}

Error PartStream::start() {
  if (entry.flags & 1)
    return fault("the workbook's zip archive is encrypted; save a copy with no "
                 "password");
  if (entry.method != storedMethod && entry.method != deflatedMethod)
    return fault(quote(entry.name), " is compressed by zip method ",
                 std::to_string(entry.method),
                 ", which no spreadsheet uses; save the workbook again");

  constexpr size_t fixedSize = 30;
  Expected<std::string> header = bytes.read(entry.headerOffset, fixedSize);
  if (!header)
    return header.takeError();
  if (!header->starts_with("PK\3\4"))
    return damaged(quote(entry.name), " is not where it should be");
  offset = entry.headerOffset + fixedSize + field(*header, 26, 2) +
           field(*header, 28, 2);
  unread = entry.packedSize;
  inflater = std::make_unique<z_stream>();
  if (inflateInit2(inflater.get(), -MAX_WBITS) != Z_OK)
    return fault("there is not enough memory to read the workbook");
  return Error::success();
}

Expected<size_t> PartStream::unpack(char *out, size_t room) {
  z_stream &stream = *inflater;
  stream.next_out = reinterpret_cast<Bytef *>(out);
  stream.avail_out = room;
  while (stream.avail_out > 0 && !isAtEnd) {
    if (stream.avail_in == 0 && unread > 0) {
      size_t count = std::min<uint64_t>(unread, 1 << 16);
      if (Error error = bytes.read(offset, count).moveInto(packed))
        return error;
      offset += count;
      unread -= count;
      stream.next_in = reinterpret_cast<Bytef *>(packed.data());
      stream.avail_in = count;
    }
    if (entry.method == storedMethod) {
      uInt count = std::min(stream.avail_in, stream.avail_out);
      stream.next_out = std::copy_n(stream.next_in, count, stream.next_out);
      stream.next_in += count;
      stream.avail_in -= count;
      stream.avail_out -= count;
      isAtEnd = stream.avail_in == 0 && unread == 0;
      continue;
    }
    int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      return damaged(quote(entry.name), " cannot be inflated");
    isAtEnd = status == Z_STREAM_END;
  }
  return room - stream.avail_out;
}

Error PartStream::decode(std::string &text, size_t from) {
  std::string encoded = text.substr(from);
  text.resize(from);
  if (!decoder->decode(encoded, text))
    return damaged(quote(entry.name), " is not valid UTF-16");
  return Error::success();
}

Expected<bool> PartStream::readMore(std::string &text, size_t count) {
  if (isAtEnd)
    return false;
  bool isAtStart = !inflater;
  if (isAtStart)
    if (Error error = start())
      return error;

  // Room for one byte too many shows whether the directory lied.
  size_t from = text.size(), size = 0;
  size_t room = std::min<uint64_t>(count, entry.size - given) + 1;
  text.resize(from + room);
  if (Error error = unpack(text.data() + from, room).moveInto(size))
    return error;
  text.resize(from + size);
  std::string_view added = std::string_view(text).substr(from);
  given += size;
  checksum =
      crc32_z(checksum, reinterpret_cast<const Bytef *>(added.data()), size);
  if (given > entry.size || (isAtEnd && given < entry.size))
    return damaged(quote(entry.name),
                   " does not inflate to its stated size of ",
                   spellCount(entry.size), " bytes");
  if (isAtEnd && checksum != entry.checksum)
    return damaged(quote(entry.name), " does not match its checksum");

  for (Encoding wide : {Encoding::Utf16LittleEndian, Encoding::Utf16BigEndian})
    if (isAtStart && added.starts_with(byteOrderMark(wide)))
      decoder.emplace(wide);
  if (decoder)
    if (Error error = decode(text, from))
      return error;
  return true;
}

} // namespace toolc::table::xlsx

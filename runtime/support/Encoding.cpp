#include "runtime/support/Encoding.h"

#include "runtime/support/Text.h"

#include <algorithm>
#include <bit>

namespace toolc {

/// Where Windows-1252 differs from Latin-1: the bytes from 0x80 to 0x9F.
static constexpr std::u16string_view windows1252 =
    u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(windows1252.size() == 32);

/// The most bytes that a character takes, in any of the encodings.
static constexpr size_t longestCharacter = 4;

std::string_view nameOf(Encoding encoding) {
  if (encoding == Encoding::Windows1252)
    return "Windows-1252";
  return encoding <= Encoding::Utf8WithMark ? "UTF-8" : "UTF-16";
}

std::string_view byteOrderMark(Encoding encoding) {
  switch (encoding) {
  case Encoding::Utf8WithMark:
    return "\xEF\xBB\xBF";
  case Encoding::Utf16LittleEndian:
    return "\xFF\xFE";
  case Encoding::Utf16BigEndian:
    return "\xFE\xFF";
  default:
    return "";
  }
}

static bool isAscii(char c) { return static_cast<unsigned char>(c) < 0x80; }

size_t findGarbled(std::string_view utf8) {
  size_t start = 0, length = 0;
  std::string_view previous;
  for (size_t i = 0; i < utf8.size();) {
    size_t size = std::countl_one(static_cast<unsigned char>(utf8[i]));
    std::string_view character = utf8.substr(i, size);
    // A rule or a gap that repeats one character counts once.
    if (size == 0)
      length = 0;
    else if (character != previous && length++ == 0)
      start = i;
    if (length == 4)
      return start;
    previous = character;
    i += std::max<size_t>(size, 1);
  }
  return std::string_view::npos;
}

Encoding detectEncoding(std::string_view bytes) {
  for (Encoding marked : {Encoding::Utf8WithMark, Encoding::Utf16LittleEndian,
                          Encoding::Utf16BigEndian})
    if (bytes.starts_with(byteOrderMark(marked)))
      return marked;

  size_t valid = 0, invalid = 0;
  for (size_t i = 0; i < bytes.size(); ++i) {
    if (isAscii(bytes[i]))
      continue;
    CodePoint next = decodeUtf8(bytes.substr(i));
    ++(next.valid ? valid : invalid);
    i += next.size - 1;
  }
  return invalid > 0 && invalid >= valid ? Encoding::Windows1252
                                         : Encoding::Utf8;
}

// Each of these appends as many whole, valid characters as start `bytes`, and
// returns how many bytes they took.

static size_t copyUtf8(std::string_view bytes, std::string &out) {
  size_t size = 0;
  while (size < bytes.size()) {
    if (isAscii(bytes[size])) {
      ++size;
      continue;
    }
    CodePoint next = decodeUtf8(bytes.substr(size));
    if (!next.valid)
      break;
    size += next.size;
  }
  out += bytes.substr(0, size);
  return size;
}

static size_t decodeUtf16(std::string_view bytes, bool bigEndian,
                          std::string &out) {
  auto unitAt = [&](size_t i) -> char32_t {
    return static_cast<unsigned char>(bytes[i + bigEndian]) |
           static_cast<unsigned char>(bytes[i + !bigEndian]) << 8;
  };
  size_t size = 0;
  for (; size + 2 <= bytes.size(); size += 2) {
    char32_t c = unitAt(size);
    if ((c & 0xF800) == 0xD800) {
      if (c >= 0xDC00 || size + 4 > bytes.size() ||
          (unitAt(size + 2) & 0xFC00) != 0xDC00)
        break;
      size += 2;
      c = 0x10000 + ((c & 0x3FF) << 10) + (unitAt(size) & 0x3FF);
    }
    appendUtf8(out, c);
  }
  return size;
}

static size_t decodeWindows1252(std::string_view bytes, std::string &out) {
  for (unsigned char c : bytes)
    appendUtf8(out, c >= 0x80 && c < 0xA0 ? windows1252[c - 0x80] : c);
  return bytes.size();
}

bool TextDecoder::decode(std::string_view bytes, std::string &out) {
  pending += bytes;
  size_t start = out.size(), used = 0;
  if (from == Encoding::Windows1252)
    used = decodeWindows1252(pending, out);
  else if (from <= Encoding::Utf8WithMark)
    used = copyUtf8(pending, out);
  else
    used = decodeUtf16(pending, from == Encoding::Utf16BigEndian, out);
  pending.erase(0, used);

  if (atStart && used > 0) {
    atStart = false;
    std::string_view mark = byteOrderMark(Encoding::Utf8WithMark);
    if (std::string_view(out).substr(start).starts_with(mark))
      out.erase(start, mark.size());
  }
  return pending.size() < longestCharacter;
}

static char encodeWindows1252(char32_t c) {
  if (c < 0x80 || (c >= 0xA0 && c < 0x100))
    return static_cast<char>(c);
  const auto *found = std::ranges::find_if(
      windows1252, [&](char16_t known) { return char32_t{known} == c; });
  return found == windows1252.end()
             ? '?'
             : static_cast<char>(0x80 + (found - windows1252.begin()));
}

std::string encodeText(std::string_view utf8, Encoding encoding) {
  if (encoding <= Encoding::Utf8WithMark)
    return std::string(utf8);
  std::string bytes;
  auto appendUnit = [&](char32_t unit) {
    bool big = encoding == Encoding::Utf16BigEndian;
    bytes += static_cast<char>(big ? unit >> 8 : unit);
    bytes += static_cast<char>(big ? unit : unit >> 8);
  };
  while (!utf8.empty()) {
    CodePoint next = decodeUtf8(utf8);
    utf8.remove_prefix(next.size);
    if (encoding == Encoding::Windows1252) {
      bytes += encodeWindows1252(next.value);
    } else if (next.value < 0x10000) {
      appendUnit(next.value);
    } else {
      appendUnit(0xD800 + ((next.value - 0x10000) >> 10));
      appendUnit(0xDC00 + (next.value & 0x3FF));
    }
  }
  return bytes;
}

} // namespace toolc

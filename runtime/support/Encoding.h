// The character encodings that users' files come in.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace toolc {

enum class Encoding : uint8_t {
  Utf8,
  Utf8WithMark,
  Utf16LittleEndian,
  Utf16BigEndian,
  Windows1252
};

std::string_view nameOf(Encoding encoding);

/// The bytes that start a file in this encoding, if any.
std::string_view byteOrderMark(Encoding encoding);

/// Goes by the byte-order mark. With none, text is UTF-8 unless most of what
/// lies beyond ASCII is invalid as UTF-8, and then it is Windows-1252.
Encoding detectEncoding(std::string_view bytes);

/// Where text that was read as Windows-1252 shows that it is in some other code
/// page, or `npos`. Western words have no four letters in a row beyond ASCII.
size_t findGarbled(std::string_view utf8);

/// Turns a stream of bytes into UTF-8, dropping its byte-order mark. The stream
/// may be cut into pieces anywhere.
class TextDecoder {
public:
  explicit TextDecoder(Encoding encoding) : from(encoding) {}

  /// Appends the text of `bytes` to `out`. At invalid bytes it stops, having
  /// appended what came before them, and returns false.
  bool decode(std::string_view bytes, std::string &out);

  /// Whether the bytes so far end with a whole character.
  bool isComplete() const { return pending.empty(); }
  Encoding encoding() const { return from; }

private:
  Encoding from;
  std::string pending;
  bool atStart = true;
};

/// The inverse of decoding, with no byte-order mark. A character that
/// Windows-1252 lacks becomes `?`.
std::string encodeText(std::string_view utf8, Encoding encoding);

} // namespace toolc

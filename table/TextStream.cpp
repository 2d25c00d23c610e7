#include "table/TextStream.h"

#include "runtime/support/Text.h"
#include "table/Records.h"

#include <algorithm>
#include <utility>

namespace toolc::table {

static constexpr size_t blockBytes = 256 << 10,
                        longestRecord = size_t{16} << 20;

TextStream::TextStream(Input input, std::optional<Encoding> encoding,
                       ProblemHandler report)
    : input(std::move(input)), report(std::move(report)) {
  if (encoding)
    decoder.emplace(*encoding);
}

bool TextStream::fail(int64_t atLine, std::string_view cause,
                      std::string_view advice) {
  if (!std::exchange(isFailed, true))
    report(
        Problem::at(Problem::Kind::Invalid, input.name, atLine, cause, advice));
  return false;
}

std::string TextStream::read(size_t size) {
  std::optional<std::string> bytes = input.read(size);
  isFailed |= !bytes;
  return std::move(bytes).value_or("");
}

static bool isAscii(std::string_view bytes) {
  unsigned char all = 0;
  for (char c : bytes)
    all |= c;
  return all < 0x80;
}

void TextStream::doubtGuess(size_t from) {
  size_t garbled = findGarbled(std::string_view(text).substr(from));
  if (garbled == std::string::npos)
    return;
  isGuessed = false;
  int64_t at = line + countLineBreaks(text.substr(0, from + garbled));
  report(Problem::at(
      Problem::Kind::DoubtfulEncoding, input.name, at,
      "this was read as Windows-1252, and looks garbled; save the table "
      "as CSV UTF-8"));
}

bool TextStream::readMore() {
  if (isExhausted || isFailed)
    return false;
  text.erase(0, std::exchange(taken, 0));
  std::string bytes = read(blockBytes);
  isExhausted = bytes.size() < blockBytes;
  if (std::exchange(isAtStart, false)) {
    // A byte-order mark is surer than a flag.
    if (Encoding marked = detectEncoding(bytes);
        !byteOrderMark(marked).empty()) {
      if (decoder && nameOf(decoder->encoding()) != nameOf(marked))
        report({Problem::Kind::IgnoredFlag,
                concat("`--encoding` is ignored, since ", input.name,
                       " is marked as ", nameOf(marked))});
      decoder.emplace(marked);
    }
  }
  if (!decoder && !isAscii(bytes)) {
    // The first such character may be cut short.
    bytes += read(4);
    decoder.emplace(detectEncoding(bytes));
    isGuessed = decoder->encoding() == Encoding::Windows1252;
  }

  size_t start = text.size();
  if (!decoder)
    text += bytes;
  else if (!decoder->decode(bytes, text) ||
           (isExhausted && !decoder->isComplete()))
    return fail(line + countLineBreaks(text),
                concat("this is not valid ", nameOf(decoder->encoding())),
                "give `--encoding`");
  if (size_t zero = text.find('\0', start); zero != std::string::npos)
    return fail(
        line + countLineBreaks(text.substr(0, zero)), "this holds a NUL byte",
        "if it is UTF-16 with no byte-order mark, give `--encoding utf-16le`");
  if (isGuessed)
    doubtGuess(start);
  return !bytes.empty();
}

void TextStream::skip(size_t bytes) {
  line += countLineBreaks(std::string_view(text).substr(0, bytes));
  text.erase(0, bytes);
}

bool TextStream::takeRecords(char separator, size_t mostRecords,
                             std::string &block) {
  // A record and its line break take two bytes at least.
  size_t size = 0;
  auto rest = [&] { return std::string_view(text).substr(taken); };
  for (size_t window = std::min(blockBytes, 2 * mostRecords); size == 0;
       window *= 2) {
    if (window > 2 * longestRecord)
      return fail(
          line,
          "a quoted cell is never closed, or a row passes the limit of 16 MiB");
    while (rest().size() < window && readMore()) {
    }
    if (isFailed || rest().empty())
      return false;
    size = rest().size() < window
               ? rest().size()
               : wholeRecords(rest().substr(0, window), separator);
  }
  block = rest().substr(0, size);
  line += countLineBreaks(block);
  taken += size;
  return true;
}

} // namespace toolc::table

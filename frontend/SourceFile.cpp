#include "frontend/SourceFile.h"

#include "frontend/Diagnostics.h"
#include "frontend/Files.h"

#include <algorithm>

namespace toolc {

static constexpr uint32_t blockSize = 64;

SourceFile::SourceFile(std::string name, std::string text)
    : fileName(std::move(name)), contents(std::move(text)), lineStarts{0} {
  for (uint32_t i = 0; i < contents.size(); ++i)
    if (contents[i] == '\n')
      lineStarts.push_back(i + 1);
  uint32_t count = 0;
  for (uint32_t i = 0; i <= contents.size(); i += blockSize) {
    blockCodePoints.push_back(count);
    count += countCodePoints(this->text().substr(i, blockSize));
  }
}

/// Rewrites every line ending as `\n`, and returns the first one found.
static std::string_view normalizeLineEndings(std::string &text) {
  size_t first = text.find_first_of("\r\n");
  std::string_view ending = "\n";
  if (first != std::string::npos && text[first] == '\r')
    ending = text[first + 1] == '\n' ? "\r\n" : "\r";

  size_t size = 0;
  for (size_t i = 0; i < text.size(); ++i)
    if (text[i] != '\r' || text[i + 1] != '\n')
      text[size++] = text[i] == '\r' ? '\n' : text[i];
  text.resize(size);
  return ending;
}

std::optional<SourceFile> SourceFile::decode(std::string name,
                                             std::string_view bytes,
                                             Diagnostics &diagnostics) {
  if (bytes.size() > maxBytes) {
    diagnostics.report(diag::sourceTooLarge, SourceFile(name, ""), {},
                       "the source is larger than the limit of 16 MiB");
    return std::nullopt;
  }

  TextDecoder decoder(detectEncoding(bytes));
  std::string text;
  bool valid = decoder.decode(bytes, text) && decoder.isComplete();
  size_t nul = text.find('\0');
  text.resize(std::min(nul, text.size()));
  std::string_view ending = normalizeLineEndings(text);

  SourceFile source(std::move(name), std::move(text));
  source.storedEncoding = decoder.encoding();
  source.storedLineEnding = ending;
  if (size_t garbled = decoder.encoding() == Encoding::Windows1252
                           ? findGarbled(source.contents)
                           : std::string::npos;
      garbled != std::string::npos) {
    auto at = static_cast<uint32_t>(garbled);
    diagnostics
        .report(diag::doubtfulEncoding, source, {at, at},
                "this was read as Windows-1252, and looks garbled")
        .fix("save the file as UTF-8 text");
  }
  if (valid && nul == std::string::npos)
    return source;

  auto end = static_cast<uint32_t>(source.contents.size());
  diagnostics
      .report(diag::notText, source, {end, end},
              nul != std::string::npos
                  ? "found a NUL byte: the file is binary, or UTF-16 with no "
                    "byte-order mark"
                  : concat("the bytes here are not valid ",
                           nameOf(decoder.encoding())))
      .fix("save the file as UTF-8 text");
  return std::nullopt;
}

std::optional<SourceFile> SourceFile::load(const std::string &path,
                                           Diagnostics &diagnostics) {
  std::optional<std::string> bytes = readFile(path, maxBytes + 1, diagnostics);
  if (!bytes)
    return std::nullopt;
  std::optional<SourceFile> source =
      decode(displayName(path), *bytes, diagnostics);
  if (source && path != "-" && *bytes != source->contents)
    source->storedBytes = std::move(bytes);
  return source;
}

std::string SourceFile::sha256() const {
  return sha256Of(storedBytes ? *storedBytes : contents);
}

uint32_t SourceFile::codePointsBefore(uint32_t offset) const {
  uint32_t block = offset / blockSize;
  return blockCodePoints[block] +
         countCodePoints(text({block * blockSize, offset}));
}

LineColumn SourceFile::locate(uint32_t offset) const {
  offset = std::min<uint32_t>(offset, contents.size());
  auto next = std::ranges::upper_bound(lineStarts, offset);
  return {static_cast<uint32_t>(next - lineStarts.begin()),
          codePointsBefore(offset) - codePointsBefore(next[-1]) + 1};
}

uint32_t SourceFile::offsetOf(LineColumn position) const {
  size_t index = std::clamp<size_t>(position.line, 1, lineStarts.size()) - 1;
  SourceRange rest = lineAt(lineStarts[index]);
  for (uint32_t i = 1; i < position.column && rest.begin < rest.end; ++i)
    rest.begin += decodeUtf8(text(rest)).size;
  return rest.begin;
}

SourceRange SourceFile::lineAt(uint32_t offset) const {
  auto next = std::ranges::upper_bound(lineStarts, offset);
  return {next[-1], next == lineStarts.end()
                        ? static_cast<uint32_t>(contents.size())
                        : *next - 1};
}

} // namespace toolc

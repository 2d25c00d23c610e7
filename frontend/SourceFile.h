#pragma once

#include "runtime/support/Encoding.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace toolc {

class Diagnostics;

/// The bytes [begin, end) of a source file's text.
struct SourceRange {
  uint32_t begin = 0;
  uint32_t end = 0;

  /// The range from the start of this one to the end of `last`.
  SourceRange through(SourceRange last) const { return {begin, last.end}; }
  bool operator==(const SourceRange &) const = default;
};

/// Both count from 1, and columns count code points.
struct LineColumn {
  uint32_t line = 1;
  uint32_t column = 1;

  auto operator<=>(const LineColumn &) const = default;
};

/// A program's text as every front end sees it: UTF-8 with no byte-order mark,
/// and `\n` between lines.
class SourceFile {
public:
  static constexpr size_t maxBytes = size_t{16} << 20;

  /// Takes `text` as it is; it must already be in the form above.
  SourceFile(std::string name, std::string text);

  /// Decodes the bytes of a file: UTF-8, UTF-16 with a byte-order mark, or
  /// Windows-1252, with any line ending.
  static std::optional<SourceFile>
  decode(std::string name, std::string_view bytes, Diagnostics &diagnostics);

  /// Reads and decodes a file. `-` is standard input.
  static std::optional<SourceFile> load(const std::string &path,
                                        Diagnostics &diagnostics);

  const std::string &name() const { return fileName; }
  std::string_view text() const { return contents; }
  std::string_view text(SourceRange range) const {
    return text().substr(range.begin, range.end - range.begin);
  }

  /// How the file was stored.
  Encoding encoding() const { return storedEncoding; }
  std::string_view lineEnding() const { return storedLineEnding; }

  /// The SHA-256 of the file, in hexadecimal, as `sha256sum` gives it. That of
  /// `text()`, for a source that came from no file.
  std::string sha256() const;

  /// Takes logarithmic time, however long the line is.
  LineColumn locate(uint32_t offset) const;
  /// The inverse of `locate`, clamped to the text.
  uint32_t offsetOf(LineColumn position) const;
  /// The line that holds `offset`, without its line break.
  SourceRange lineAt(uint32_t offset) const;

private:
  uint32_t codePointsBefore(uint32_t offset) const;

  std::string fileName;
  std::string contents;
  Encoding storedEncoding = Encoding::Utf8;
  std::string_view storedLineEnding = "\n";
  /// Kept only if they differ from `contents`.
  std::optional<std::string> storedBytes;
  std::vector<uint32_t> lineStarts;
  /// How many code points come before each block of the text.
  std::vector<uint32_t> blockCodePoints;
};

} // namespace toolc

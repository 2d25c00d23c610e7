#pragma once

#include "table/Table.h"

namespace toolc::table {

/// A file of any size, as UTF-8.
class TextStream {
public:
  /// With no `encoding`, the first bytes beyond ASCII decide it.
  TextStream(Input input, std::optional<Encoding> encoding,
             ProblemHandler report);

  /// Appends some more to `text`. Returns false at the end, or on an error,
  /// which is reported.
  bool readMore();
  /// Drops the start of `text`.
  void skip(size_t bytes);
  /// Copies whole records to `block`, reading as need be: about `mostRecords`
  /// at most. Returns false if there are no more. From the first call on,
  /// `text` is this method's alone.
  bool takeRecords(char separator, size_t mostRecords, std::string &block);

  /// Reports what is wrong at a line, unless something else has been. Returns
  /// false. `advice` is for the user of a command, and follows `cause`.
  bool fail(int64_t atLine, std::string_view cause,
            std::string_view advice = {});
  bool hasFailed() const { return isFailed; }

  /// Whether the file so far is something other than unmarked UTF-8.
  bool isRecoded() const {
    return decoder && decoder->encoding() != Encoding::Utf8;
  }

  /// What has been read and not yet taken, and the line that it starts on.
  std::string text;
  int64_t line = 1;

private:
  std::string read(size_t size);
  void doubtGuess(size_t from);

  Input input;
  ProblemHandler report;
  std::optional<TextDecoder> decoder;
  /// How much of `text` has gone into blocks.
  size_t taken = 0;
  bool isAtStart = true, isExhausted = false, isFailed = false;
  /// Whether the encoding is a guess that nothing has yet cast doubt on.
  bool isGuessed = false;
};

} // namespace toolc::table

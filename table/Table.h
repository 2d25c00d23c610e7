// A table that someone saved, whatever its format.

#pragma once

#include "runtime/support/Encoding.h"

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace toolc::table {

/// The bytes of a table.
struct Input {
  /// What messages call it.
  std::string name;
  /// Gives the next `size` bytes, or fewer at the end. On failure it gives
  /// nothing, and is itself the one to tell the user why.
  std::function<std::optional<std::string>(size_t size)> read;
  /// Where the same bytes can be opened again. Empty if there is no such file.
  std::string path;
};

struct Problem {
  enum class Kind : uint8_t {
    /// With these two, the table cannot be read on. The others are warnings.
    Invalid,
    InvalidWorkbook,
    /// Which of a workbook's sheets is read, where nobody has said.
    ChosenSheet,
    /// A workbook's formulas may not have the values that its cells now give.
    StaleValues,
    DoubtfulEncoding,
    /// A flag does not bear on this file, as `--encoding` does not on one with
    /// a byte-order mark.
    IgnoredFlag,
  };

  /// `advice` is for the user of a command, and follows `cause`.
  static Problem at(Kind kind, std::string_view name, int64_t line,
                    std::string_view cause, std::string_view advice = {});

  Kind kind;
  /// With its place, and with any flag of `toolc batch` that would help.
  std::string message;
  /// The same in parts, for a reader that has no flags.
  int64_t line = 1;
  std::string cause;
  /// The place within the line, if that is known.
  size_t character = 1;
};

using ProblemHandler = std::function<void(const Problem &)>;

/// Every cell of CSV is `Text`. A workbook knows more of its cells.
struct Cell {
  enum class Kind : uint8_t {
    /// An empty cell is empty text.
    Text,
    Number,
    /// `number` is the fraction: 0.065 for a cell that shows `6.5%`.
    Percentage,
    /// A date, a time or both. `number` counts days as Excel usually does, from
    /// the year 1900.
    Date,
    /// `number` is 1 or 0.
    Boolean,
    /// Such as `#DIV/0!`.
    Error,
    /// A formula whose value the file does not hold.
    Uncalculated,
  };

  bool isText() const { return kind == Kind::Text; }
  /// Whether it is empty, or only spaces.
  bool isBlank() const;

  /// Only a `Text` or an `Uncalculated` cell may leave this empty. For a
  /// `Number` or a `Percentage` it is the shortest text of `number`, with a
  /// decimal point. A `Date` is in ISO 8601, a `Boolean` is `TRUE` or `FALSE`,
  /// and an `Uncalculated` cell has its formula, with the `=`.
  std::string_view text;
  double number = 0;
  /// What its number format shows beside a `Number`, such as `mm` or `€`. The
  /// format may scale the number to it: `text` is then in this unit, and
  /// `number` is not.
  std::string_view unit;
  /// For `Table::numberFormat`. The format of a cell that has none is 0.
  uint32_t format = 0;
  Kind kind = Kind::Text;
};

struct Row {
  bool isBlank() const;
  /// An empty cell if the row ends before `column`.
  const Cell &operator[](size_t column) const {
    static constexpr Cell empty{};
    return column < cells.size() ? cells[column] : empty;
  }

  /// The line on which it starts, or its number in a worksheet. The first is 1.
  int64_t line = 0;
  /// From column A on. Rows need not be equally long.
  std::vector<Cell> cells;
  /// For CSV, the record as written, and whether any cell of it is in quotes.
  std::string_view record;
  bool hasQuotes = false;
};

/// The header is among this many first rows, not counting blank ones.
constexpr size_t farthestHeader = 100;

/// How a table is spelt, if it is CSV.
struct CsvSpelling {
  char separator = ',';
  /// Whether the file starts with a line such as `sep=;`.
  bool declaresSeparator = false;
  /// Whether the file so far is something other than unmarked UTF-8.
  bool isRecoded = false;
  /// Whether semicolons part its cells, as where the comma is a decimal mark.
  bool suggestsDecimalComma = false;
};

/// Gives the rows once, in order. Blank ones may be left out.
class Table {
public:
  /// One thread's way to the rows. As with the reader of a batch, only `next`
  /// runs beside other calls, so it should do most of the work.
  class Reader {
  public:
    virtual ~Reader() = default;
    /// Takes the next rows as a job: about `mostRows` at most, and perhaps
    /// none. Returns false at the end, or on a failure, which is reported.
    virtual bool claim(size_t mostRows) = 0;
    /// Gives the job's next row. Returns false at the end of the job, or at a
    /// fault. The text of a cell lasts until the next `claim`.
    virtual bool next(Row &row) = 0;
    /// Reports any fault that `next` met, and returns false if there was one.
    /// Jobs are committed in the order of their claims.
    virtual bool commit() = 0;
  };

  Table(std::string name, ProblemHandler report)
      : name(std::move(name)), report(std::move(report)) {}
  virtual ~Table() = default;

  /// Shows `visit` the rows that readers will get, from the first, until it
  /// returns false. A row lasts only for its call. The rows are held in memory,
  /// so it may stop after the first few thousand. It goes before any reader.
  virtual void preview(const std::function<bool(const Row &)> &visit) = 0;
  /// Drops the rows up to the one at `line`, which a preview has shown, and
  /// that one too.
  virtual void dropThrough(int64_t line) = 0;
  virtual std::unique_ptr<Reader> openReader() = 0;

  /// How many columns hold anything, if that is known without reading the rows.
  virtual size_t width() const { return 0; }
  /// Nothing for a workbook.
  virtual std::optional<CsvSpelling> csvSpelling() const {
    return std::nullopt;
  }
  /// The code of a cell's `format`, such as `0.00%`, or nothing for `General`.
  /// Any thread may ask.
  virtual std::string_view numberFormat(uint32_t format) const { return {}; }

  /// Reports what is wrong at a line, unless something else has been. Returns
  /// false. `advice` is for the user of a command, and follows `cause`.
  bool fail(int64_t line, std::string_view cause, std::string_view advice = {});
  bool hasFailed() const { return isFailed; }

protected:
  /// What messages call it.
  std::string name;
  ProblemHandler report;
  /// What `fail` reports.
  Problem::Kind invalidKind = Problem::Kind::Invalid;
  bool isFailed = false;
};

/// What the user has settled about a file, and what is wanted from it.
struct OpenOptions {
  std::optional<Encoding> encoding;
  std::optional<char> separator;
  /// The name of a worksheet.
  std::optional<std::string> sheet;
  /// How many of the wanted columns a row would name, if it were the header.
  /// This tells which separator, or which worksheet, is meant.
  std::function<size_t(const Row &)> countNamed;
};

/// Reads `input` as the format that its first bytes show. Gives null on a
/// failure, which is reported.
std::unique_ptr<Table> openTable(Input input, const OpenOptions &options,
                                 const ProblemHandler &report);

} // namespace toolc::table

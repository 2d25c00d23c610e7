#include "table/CsvTable.h"

#include "runtime/support/Text.h"
#include "table/Records.h"
#include "table/TextStream.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc::table {

static constexpr std::string_view neverClosed = "a quoted cell is never closed";

static void copyRecord(const RecordReader &record, Row &row) {
  row.line = record.line;
  row.record = record.text;
  row.hasQuotes = record.hasQuotes;
  row.cells.resize(record.cells.size());
  for (size_t i = 0; i < record.cells.size(); ++i)
    row.cells[i].text = record.cells[i];
}

namespace {
class CsvTable final : public Table {
public:
  CsvTable(Input input, std::optional<Encoding> encoding,
           const ProblemHandler &report)
      : Table(input.name, report), stream(std::move(input), encoding, report) {}

  bool findSeparator(const OpenOptions &options);

  void preview(const std::function<bool(const Row &)> &visit) override;
  void dropThrough(int64_t line) override;
  std::unique_ptr<Reader> openReader() override;

  std::optional<CsvSpelling> csvSpelling() const override {
    CsvSpelling soFar = spelling;
    soFar.isRecoded = stream.isRecoded();
    return soFar;
  }

private:
  class JobReader;

  bool readMore() {
    bool hasMore = stream.readMore();
    isFailed |= stream.hasFailed();
    return hasMore;
  }

  TextStream stream;
  CsvSpelling spelling;
};

class CsvTable::JobReader final : public Reader {
public:
  explicit JobReader(CsvTable &table)
      : table(table), record({}, table.spelling.separator) {}

  bool claim(size_t mostRows) override {
    int64_t firstLine = table.stream.line;
    bool hasJob = table.stream.takeRecords(record.separator, mostRows, text);
    table.isFailed |= table.stream.hasFailed();
    record = {text, record.separator, firstLine};
    return hasJob;
  }

  bool next(Row &row) override {
    if (!record.next() || record.isUnclosed)
      return false;
    copyRecord(record, row);
    return true;
  }

  bool commit() override {
    if (!record.isUnclosed)
      return true;
    Problem problem = Problem::at(Problem::Kind::Invalid, table.name,
                                  record.line, neverClosed);
    std::string_view before = record.text.substr(
        0,
        findCell(record.text, record.separator, record.cells.size() - 1).first);
    problem.line += countLineBreaks(before);
    problem.character +=
        countCodePoints(before.substr(before.find_last_of("\r\n") + 1));
    if (!std::exchange(table.isFailed, true))
      table.report(problem);
    return false;
  }

private:
  CsvTable &table;
  std::string text;
  RecordReader record;
};

/// A row that may be the header, as one separator splits it.
struct Candidate {
  char separator = ',';
  size_t offset = 0;
  /// How many wanted columns it names, and then what tells equal rows apart.
  std::pair<size_t, size_t> score;
};
} // namespace

static Candidate findHeader(std::string_view text, std::string_view separators,
                            const OpenOptions &options) {
  Candidate best;
  Row row;
  for (char separator : separators) {
    RecordReader reader(text, separator);
    for (size_t count = 0; count < farthestHeader && reader.next();) {
      copyRecord(reader, row);
      if (row.isBlank() || holdsOnlySeparators(row.record))
        continue;
      size_t named = options.countNamed(row);
      // A comma splits `Q, L/s;Tag` into a title too, but leaves the `;`.
      bool isWhollySplit =
          separator != ',' ||
          row.record.find_first_of(";\t") == std::string_view::npos;
      std::pair score(named, named > 0    ? size_t{isWhollySplit}
                             : count == 0 ? row.cells.size()
                                          : 0);
      ++count;
      if (score > best.score)
        best = {separator,
                static_cast<size_t>(reader.text.data() - text.data()), score};
    }
  }
  return best;
}

/// Skips a first line such as `sep=;`, and gives its separator.
static std::optional<char> takeDeclaration(TextStream &stream) {
  std::string_view text = stream.text;
  llvm::StringRef line =
      llvm::StringRef(text.substr(0, text.find_first_of("\r\n"))).trim('"');
  if (!line.consume_front_insensitive("sep=") || line.empty() ||
      line.find_first_not_of(line[0]) != llvm::StringRef::npos)
    return std::nullopt;
  char separator = line[0];
  stream.skip(line.end() - text.data() + text.starts_with('"'));
  return separator;
}

/// Whether results can be told apart by it: it is no part of a number, a word
/// or a quoted cell, and starts no formula.
static bool canSeparate(char character) {
  return llvm::isASCII(character) && !llvm::isAlnum(character) &&
         !llvm::StringRef(".+-=@'\"").contains(character);
}

bool CsvTable::findSeparator(const OpenOptions &options) {
  readMore();
  std::optional<char> separator = takeDeclaration(stream);
  spelling.declaresSeparator = separator.has_value();
  separator = options.separator ? options.separator : separator;
  if (separator && !canSeparate(*separator))
    return fail(
        1, concat(quote(std::string(1, *separator)), " cannot separate cells"),
        "name the separator with --delimiter");
  Candidate best = findHeader(
      stream.text, separator ? std::string(1, *separator) : ",;\t|", options);
  spelling.separator = best.separator;
  spelling.suggestsDecimalComma = best.separator == ';';

  std::string_view text = stream.text;
  RecordReader header(text.substr(best.offset), best.separator,
                      stream.line +
                          countLineBreaks(text.substr(0, best.offset)));
  if (header.next() && header.isUnclosed)
    return fail(header.line, neverClosed);
  // With one column there is no separator, so a bare comma is part of a number.
  if (!separator && header.cells.size() == 1)
    for (RecordReader row(header.rest, ','); row.next();)
      if (row.cells.size() > 1 && !row.cells.back().empty())
        spelling.separator = ';';
  return !isFailed;
}

void CsvTable::preview(const std::function<bool(const Row &)> &visit) {
  constexpr size_t mostBytes = size_t{64} << 20;
  Row row;
  int64_t line = stream.line;
  for (size_t done = 0, isLast = false;; isLast = !readMore()) {
    std::string_view text = std::string_view(stream.text).substr(done);
    if (!isLast)
      text = text.substr(0, wholeRecords(text, spelling.separator));
    done += text.size();
    RecordReader record(text, spelling.separator, line);
    while (record.next() && !record.isUnclosed) {
      copyRecord(record, row);
      if (!visit(row))
        return;
    }
    line = record.nextLine;
    if (isLast || stream.text.size() > mostBytes)
      return;
  }
}

void CsvTable::dropThrough(int64_t line) {
  RecordReader record(stream.text, spelling.separator, stream.line);
  while (record.nextLine <= line && record.next()) {
  }
  // The line break stays, since its line feed may be yet to come.
  if (record.line > 0)
    stream.skip(record.text.end() - stream.text.data());
}

std::unique_ptr<Table::Reader> CsvTable::openReader() {
  return std::make_unique<JobReader>(*this);
}

std::unique_ptr<Table> openCsv(Input input, const OpenOptions &options,
                               const ProblemHandler &report) {
  auto table =
      std::make_unique<CsvTable>(std::move(input), options.encoding, report);
  return table->findSeparator(options) ? std::move(table) : nullptr;
}

} // namespace toolc::table

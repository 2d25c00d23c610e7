#include "table/Structure.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <map>

namespace toolc::table {

namespace {
struct Candidate {
  char separator = ',';
  size_t offset = 0;
  /// How many wanted columns it names; for a row that names none, its cells.
  std::pair<size_t, size_t> score;
};
} // namespace

/// The header is the first row to name the most wanted columns.
static Candidate findHeader(std::string_view text, std::string_view separators,
                            const HeaderMatcher &matcher) {
  constexpr int farthestRow = 100;
  Candidate best;
  for (char separator : separators) {
    RecordReader reader(text, separator);
    for (int row = 0; row < farthestRow && reader.next();) {
      if (reader.isBlank() ||
          reader.text.find_first_not_of(",;\t| ") == std::string_view::npos)
        continue;
      size_t named = matcher.match(reader.cells).size();
      std::pair score(named,
                      row++ == 0 && named == 0 ? reader.cells.size() : 0);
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

/// Weighs the wanted columns' cells, and finds how many columns hold anything.
static void sampleRows(TextStream &stream, Structure &structure,
                       std::span<const WantedColumn> wanted,
                       bool semicolonsCount, size_t &width) {
  // Only an unclear cell is worth holding much of the file for.
  constexpr size_t usualBytes = 1 << 19, mostBytes = size_t{64} << 20,
                   enoughVotes = 100;
  using enum Evidence;
  std::map<Evidence, size_t> votes;
  // For each column, its clear points less its clear commas.
  std::map<size_t, int64_t> leanings;
  for (size_t done = 0, isLast = false; !isLast;) {
    bool isDoubtful = votes[UnclearPoint] + votes[UnclearComma] > 0 &&
                      votes[Point] == votes[Comma];
    if (done >
            (isDoubtful && !structure.isMarkSettled ? mostBytes : usualBytes) ||
        stream.text.size() > mostBytes)
      break;
    isLast = !stream.readMore();
    std::string_view text = std::string_view(stream.text).substr(done);
    text = isLast ? text
                  : text.substr(
                        0, wholeRecords(text, structure.punctuation.separator));
    done += text.size();
    for (RecordReader reader(text, structure.punctuation.separator);
         reader.next();) {
      for (size_t i = width;
           i < std::min(reader.cells.size(), structure.header.size()); ++i)
        width = trim(reader.cells[i]).empty() ? width : i + 1;
      for (auto [each, column] : llvm::zip_equal(wanted, structure.columns))
        if (column && *column < reader.cells.size() && !each.isText &&
            votes[Point] + votes[Comma] < enoughVotes) {
          std::string_view cell = reader.cells[*column];
          Evidence evidence =
              evidenceOf(each.takesUnits ? splitUnit(cell).number : cell);
          ++votes[evidence];
          leanings[*column] += (evidence == Point) - (evidence == Comma);
        }
    }
  }
  if (structure.isMarkSettled)
    return;
  structure.isMarkSettled = votes[Point] != votes[Comma];
  if (structure.isMarkSettled ? votes[Comma] > votes[Point] : semicolonsCount)
    structure.punctuation.decimalMark = ',';
  for (auto [column, leaning] : leanings)
    if (structure.punctuation.decimalMark == ',' ? leaning > 0 : leaning < 0)
      structure.disputed.insert(column);
}

bool Structure::isInDoubt(std::string_view cell, size_t column) const {
  if (isMarkSettled && !disputed.contains(column))
    return false;
  Evidence evidence = evidenceOf(cell);
  if (disputed.contains(column) && (evidence == Evidence::UnclearPoint ||
                                    evidence == Evidence::UnclearComma))
    return true;
  if (isMarkSettled)
    return false;
  if (punctuation.decimalMark == ',')
    return evidence == Evidence::Point || evidence == Evidence::UnclearPoint;
  return evidence == Evidence::Comma || evidence == Evidence::UnclearComma;
}

std::optional<Structure> findStructure(TextStream &stream,
                                       std::span<const WantedColumn> wanted,
                                       const Overrides &overrides) {
  stream.readMore();
  Structure structure;
  std::optional<char> separator = takeDeclaration(stream);
  structure.declaresSeparator = separator.has_value();
  separator = overrides.separator ? overrides.separator : separator;
  if (separator && !canSeparate(*separator)) {
    stream.fail(
        1, concat(quote(std::string(1, *separator)), " cannot separate cells"),
        "name the separator with --delimiter");
    return std::nullopt;
  }
  HeaderMatcher matcher(wanted);
  Candidate best = findHeader(
      stream.text, separator ? std::string(1, *separator) : ",;\t|", matcher);
  stream.skip(best.offset);
  RecordReader reader(stream.text, best.separator);
  if (best.score == Candidate().score || !reader.next() || reader.isUnclosed) {
    if (reader.isUnclosed)
      stream.fail(stream.line, "a quoted cell is never closed");
    else
      stream.fail(stream.line, "the table is empty",
                  "a row must name the parameters");
    return std::nullopt;
  }

  structure.header.assign(reader.cells.begin(), reader.cells.end());
  structure.columns.resize(wanted.size());
  for (const auto &[index, found] : matcher.match(reader.cells)) {
    if (found.size() > 1) {
      stream.fail(stream.line, "two columns are called " +
                                   quote(trim(structure.header[found[0]])));
      return std::nullopt;
    }
    structure.columns[index] = found[0];
  }
  structure.punctuation = {best.separator, overrides.decimalMark.value_or('.')};
  structure.isMarkSettled = overrides.decimalMark.has_value();
  stream.skip(reader.text.size());

  // With one column there is no separator, so a bare comma is part of a number.
  if (!separator && structure.header.size() == 1)
    for (RecordReader row(stream.text, ','); row.next();)
      if (row.cells.size() > 1 && !row.cells.back().empty())
        structure.punctuation.separator = ';';

  size_t width = structure.header.size();
  while (trim(structure.header[width - 1]).empty())
    --width;
  sampleRows(stream, structure, wanted, best.separator == ';', width);
  structure.header.resize(width);
  return structure;
}

} // namespace toolc::table

#include "tools/toolc/table/Layout.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <map>

namespace toolc::table {

namespace {
struct Candidate {
  char separator = ',';
  size_t offset = 0;
  /// How many parameters it names; for a row that names none, its cells.
  std::pair<size_t, size_t> score;
};
} // namespace

/// The header is the first row to name the most parameters.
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

/// Weighs the parameters' cells, and finds how many columns hold anything.
static void sampleRows(TextStream &stream, Layout &layout,
                       const plan::Description &plan, bool semicolonsCount,
                       size_t &width) {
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
    if (done > (isDoubtful && !layout.isMarkSettled ? mostBytes : usualBytes) ||
        stream.text.size() > mostBytes)
      break;
    isLast = !stream.readMore();
    std::string_view text = std::string_view(stream.text).substr(done);
    text = isLast
               ? text
               : text.substr(0, wholeRecords(text, layout.dialect.separator));
    done += text.size();
    for (RecordReader reader(text, layout.dialect.separator); reader.next();) {
      for (size_t i = width;
           i < std::min(reader.cells.size(), layout.header.size()); ++i)
        width = trim(reader.cells[i]).empty() ? width : i + 1;
      for (auto [parameter, column] :
           llvm::zip_equal(plan.parameters, layout.columns))
        if (column && *column < reader.cells.size() &&
            parameter.type != plan::ValueType::Str &&
            votes[Point] + votes[Comma] < enoughVotes) {
          Evidence evidence = evidenceOf(reader.cells[*column]);
          ++votes[evidence];
          leanings[*column] += (evidence == Point) - (evidence == Comma);
        }
    }
  }
  if (layout.isMarkSettled)
    return;
  layout.isMarkSettled = votes[Point] != votes[Comma];
  if (layout.isMarkSettled ? votes[Comma] > votes[Point] : semicolonsCount)
    layout.dialect.decimalMark = ',';
  for (auto [column, leaning] : leanings)
    if (layout.dialect.decimalMark == ',' ? leaning > 0 : leaning < 0)
      layout.disputed.insert(column);
}

bool Layout::isInDoubt(std::string_view cell, size_t column) const {
  if (isMarkSettled && !disputed.contains(column))
    return false;
  Evidence evidence = evidenceOf(cell);
  if (disputed.contains(column) && (evidence == Evidence::UnclearPoint ||
                                    evidence == Evidence::UnclearComma))
    return true;
  if (isMarkSettled)
    return false;
  if (dialect.decimalMark == ',')
    return evidence == Evidence::Point || evidence == Evidence::UnclearPoint;
  return evidence == Evidence::Comma || evidence == Evidence::UnclearComma;
}

std::optional<Layout> findLayout(TextStream &stream,
                                 const plan::Description &plan,
                                 const Overrides &overrides) {
  stream.readMore();
  Layout layout;
  std::optional<char> separator = takeDeclaration(stream);
  layout.declaresSeparator = separator.has_value();
  separator = overrides.separator ? overrides.separator : separator;
  if (separator && !canSeparate(*separator)) {
    stream.fail(1, concat(quote(std::string(1, *separator)),
                          " cannot separate cells; name the separator with "
                          "--delimiter"));
    return std::nullopt;
  }
  HeaderMatcher matcher(plan, overrides.titles);
  Candidate best = findHeader(
      stream.text, separator ? std::string(1, *separator) : ",;\t|", matcher);
  stream.skip(best.offset);
  RecordReader reader(stream.text, best.separator);
  if (best.score == Candidate().score || !reader.next() || reader.isUnclosed) {
    stream.fail(stream.line,
                reader.isUnclosed
                    ? "a quoted cell is never closed"
                    : "the table is empty; a row must name the parameters");
    return std::nullopt;
  }

  layout.header.assign(reader.cells.begin(), reader.cells.end());
  layout.columns.resize(plan.parameters.size());
  for (const auto &[parameter, found] : matcher.match(reader.cells)) {
    if (found.size() > 1) {
      stream.fail(stream.line, "two columns are called " +
                                   quote(trim(layout.header[found[0]])));
      return std::nullopt;
    }
    layout.columns[parameter] = found[0];
  }
  layout.dialect = {best.separator, overrides.decimalMark.value_or('.')};
  layout.isMarkSettled = overrides.decimalMark.has_value();
  stream.skip(reader.text.size());

  // With one column there is no separator, so a bare comma is part of a number.
  if (!separator && layout.header.size() == 1)
    for (RecordReader row(stream.text, ','); row.next();)
      if (row.cells.size() > 1 && !row.cells.back().empty())
        layout.dialect.separator = ';';

  size_t width = layout.header.size();
  while (trim(layout.header[width - 1]).empty())
    --width;
  sampleRows(stream, layout, plan, best.separator == ';', width);
  layout.header.resize(width);
  return layout;
}

} // namespace toolc::table

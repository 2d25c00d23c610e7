#include "languages/qomn/rows/InputTable.h"

#include "languages/qomn/rows/WrittenUnits.h"
#include "runtime/support/Text.h"
#include "table/Records.h"

#include "llvm/ADT/STLExtras.h"

#include <deque>

namespace toolc::qomn {

using Fit = TitleMatch::Fit;

namespace {
/// Copies of the rows that may be the header, and of some after them.
struct FirstRows {
  explicit FirstRows(table::Table &table) {
    constexpr size_t mostBytes = 1 << 18, fewestRows = 4;
    size_t bytes = 0;
    table.preview([&](const table::Row &row) {
      if (row.isBlank() || table::holdsOnlySeparators(row.record))
        return true;
      table::Row &copy = rows.emplace_back(row);
      copy.record = texts.emplace_back(row.record);
      for (table::Cell &cell : copy.cells) {
        if (!cell.text.empty())
          cell.text = texts.emplace_back(cell.text);
        cell.unit = {};
        bytes += cell.text.size() + 1;
      }
      return rows.size() < fewestRows ||
             (bytes < mostBytes && rows.size() < 2 * table::farthestHeader);
    });
  }

  std::vector<table::Row> rows;
  std::deque<std::string> texts;
};
} // namespace

/// The first row to name the most parameters.
static size_t findMainRow(std::span<const table::Row> rows,
                          const TitleMatcher &matcher) {
  size_t best = 0;
  std::pair<size_t, size_t> most;
  for (size_t i = 0; i < std::min(rows.size(), table::farthestHeader); ++i)
    if (auto named = matcher.countNamed(rows[i]); named > most) {
      most = named;
      best = i;
    }
  return best;
}

/// Whether a column that cannot be done without is only in `whole`.
bool InputTable::losesColumn(const HeaderRows &whole,
                             const HeaderRows &part) const {
  std::vector<bool> isKept(wanted.size());
  for (const std::vector<ColumnMatch> &matches : part.matches())
    for (const ColumnMatch &each : matches)
      isKept[each.match.wanted] = true;
  for (const std::vector<ColumnMatch> &matches : whole.matches())
    for (const ColumnMatch &each : matches)
      if (const WantedColumn &column = wanted[each.match.wanted];
          !isKept[each.match.wanted] &&
          (column.isRequired() || column.chosenTitle))
        return true;
  return false;
}

bool InputTable::chooseColumns(const HeaderRows &header) {
  std::vector<std::vector<ColumnMatch>> candidates(wanted.size());
  for (const std::vector<ColumnMatch> &matches : header.matches())
    for (const ColumnMatch &each : matches)
      if (each.match.fit == Fit::Name || !wanted[each.match.wanted].isGiven)
        candidates[each.match.wanted].push_back(each);

  for (auto [parameter, all] : llvm::zip_equal(wanted, candidates)) {
    if (all.empty()) {
      columns.emplace_back();
      continue;
    }
    const std::string &name = parameter.parameter.name;
    std::ranges::stable_sort(all, {},
                             [](auto &each) { return each.match.rank(); });
    const ColumnMatch &best = *columns.emplace_back(all[0]);
    std::string advice =
        concat("choose one, as in `", spellColumnFlag(name, best.title), '`');
    if (all.size() > 1 && all[1].match.rank() == best.match.rank()) {
      if (best.match.fit == Fit::Name || all[1].title == best.title)
        return rows->fail(headerLine,
                          "two columns are called " + quote(best.title));
      return rows->fail(headerLine,
                        concat("two columns fit ", quote(name), ": ",
                               quote(best.title), " and ", quote(all[1].title)),
                        advice);
    }
    // The user may choose one column for two parameters.
    if (parameter.chosenTitle ||
        (best.match.fit == Fit::Name && best.match.isCaseExact))
      continue;
    for (const ColumnMatch &rival : header.matches()[best.column])
      if (const WantedColumn &other = wanted[rival.match.wanted];
          &other != &parameter && !other.isGiven)
        return rows->fail(headerLine,
                          concat("the column ", quote(best.title),
                                 " fits both ", quote(name), " and ",
                                 quote(other.parameter.name)),
                          advice);
  }
  return true;
}

bool InputTable::requireOneUnit(const ColumnMatch &column) {
  const WantedColumn &parameter = wanted[column.match.wanted];
  if (column.secondUnit.empty() || !parameter.isNumber() ||
      parameter.readsAlike(column.match.unit, column.secondUnit))
    return true;
  return rows->fail(headerLine,
                    concat("the column ", quote(column.title), " has ",
                           quote(column.secondUnit),
                           " below its title, and so has two units"));
}

void InputTable::takeUnitOfGroup(const HeaderRows &header, bool converts,
                                 ColumnMatch &column) {
  const WantedColumn &parameter = wanted[column.match.wanted];
  std::string_view group = header.findGroup(column.column);
  if (group.empty() || !column.match.unit.empty() || !parameter.isNumber())
    return;
  std::optional<table::TitleParts> parts = table::splitAtBrackets(group);
  std::string_view unit = stripUnitBrackets(parts ? parts->unit : group);
  UnitVerdict::Kind kind = parameter.judge(unit).kind;
  if (meansNoUnit(unit) || (kind != UnitVerdict::Kind::Converts &&
                            kind != UnitVerdict::Kind::OtherScale))
    return;
  std::string subject =
      concat("the column ", quote(column.title), " is read in ");
  if (!converts || header.isGroupAlone()) {
    notices.push_back(
        {ColumnNotice::Kind::UnclearUnit,
         concat(subject, parameter.unit(), ", though it stands below ",
                quote(group), "; end its title with its unit in brackets")});
    return;
  }
  column.match.unit = unit;
  column.isUnitApart = true;
  if (kind == UnitVerdict::Kind::Converts)
    notices.push_back(
        {ColumnNotice::Kind::Inferred,
         concat(subject, unit, ", as ", quote(group), " above it says")});
}

void InputTable::noteInference(const ColumnMatch &column) {
  const WantedColumn &wantedColumn = wanted[column.match.wanted];
  const plan::Parameter &parameter = wantedColumn.parameter;
  bool assumesUnit = column.match.unit.empty() &&
                     !wantedColumn.unit().empty() &&
                     column.match.fit >= Fit::Note;
  bool displacesDefault =
      parameter.defaultValue && column.match.fit >= Fit::Joined;
  if (wantedColumn.chosenTitle || (!assumesUnit && !displacesDefault))
    return;
  notices.push_back(
      {ColumnNotice::Kind::Inferred,
       concat(quote(parameter.name), " is read from the column ",
              quote(column.title),
              assumesUnit ? concat(", in ", wantedColumn.unit()) : "",
              displacesDefault ? ", in place of its default" : ""),
       concat("if that is meant, give `",
              spellColumnFlag(parameter.name, column.title),
              "`; if not, give `", parameter.name, "=VALUE`")});
}

bool InputTable::readHeader(const InputOptions &options) {
  FirstRows first(*rows);
  if (first.rows.empty())
    return rows->fail(1, "the table is empty",
                      "a row must name the parameters");
  size_t main = findMainRow(first.rows, matcher);
  headerLine = first.rows[main].line;
  std::optional<HeaderRows> header(std::in_place, first.rows, main, wanted,
                                   matcher, std::nullopt);
  if (std::optional<ColumnRange> found =
          options.findResults
              ? options.findResults(std::span(first.rows).subspan(main))
              : std::nullopt) {
    HeaderRows part(first.rows, main, wanted, matcher, found->first);
    if (!losesColumn(*header, part)) {
      header.emplace(std::move(part));
      results = *found;
    }
  }
  if (!chooseColumns(*header))
    return false;

  std::vector<std::string> titles(header->matches().size());
  for (auto [index, title] : llvm::enumerate(titles))
    title = header->joinTitle(index);
  std::vector<size_t> numberColumns;
  for (auto [parameter, column] : llvm::zip_equal(wanted, columns)) {
    headerCells.push_back(column ? header->cellsOf(column->column)
                                 : std::vector<std::string>());
    if (!column)
      continue;
    if (!requireOneUnit(*column))
      return false;
    takeUnitOfGroup(*header, options.convertsByGroup, *column);
    noteInference(*column);
    // The results must read back, so a title says all that the header did.
    std::string &title = titles[column->column];
    if (column->isUnitApart && !meansNoUnit(column->match.unit) &&
        parameter.isNumber())
      title = concat(column->title, " [", column->match.unit, ']');
    else if (trim(title) != column->title)
      title = column->title;
    if (parameter.parameter.type != plan::ValueType::Str)
      numberColumns.push_back(column->column);
  }
  rows->dropThrough(header->lastLine());
  structure = findStructure(*rows, std::move(titles), numberColumns,
                            options.decimalMark);
  auto replaced = structure.header.begin() + results.first;
  structure.header.erase(replaced, replaced + results.count);
  return !rows->hasFailed();
}

std::unique_ptr<InputTable>
InputTable::open(table::Input input, std::vector<WantedColumn> wanted,
                 InputOptions options, const table::ProblemHandler &report) {
  std::unique_ptr<InputTable> opened(new InputTable(std::move(wanted)));
  options.file.countNamed = [&matcher =
                                 opened->matcher](const table::Row &row) {
    return matcher.countNamed(row).first;
  };
  opened->rows = openTable(std::move(input), options.file, report);
  return opened->rows && opened->readHeader(options) ? std::move(opened)
                                                     : nullptr;
}

} // namespace toolc::qomn

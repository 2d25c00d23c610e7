#include "workbench/batch/TableSource.h"

#include "frontend/Files.h"
#include "table/Numerals.h"
#include "workbench/Diagnostics.h"
#include "workbench/batch/TableReader.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::workbench {

std::optional<table::Input> openInput(const std::string &path,
                                      Diagnostics &diagnostics) {
  std::optional<InputFile> opened = InputFile::open(path, diagnostics);
  if (!opened)
    return std::nullopt;
  return table::Input{
      displayName(path),
      [file = std::make_shared<InputFile>(std::move(*opened)),
       &diagnostics](size_t size) { return file->read(size, diagnostics); },
      path == "-" ? "" : path};
}

static DiagnosticKind kindOf(const table::Problem &problem) {
  switch (problem.kind) {
  case table::Problem::Kind::DoubtfulEncoding:
    return diag::doubtfulEncoding;
  case table::Problem::Kind::IgnoredFlag:
    return diag::ignoredFlag;
  case table::Problem::Kind::InvalidWorkbook:
    return diag::invalidWorkbook;
  case table::Problem::Kind::ChosenSheet:
    return diag::chosenSheet;
  case table::Problem::Kind::Invalid:
    break;
  }
  return diag::invalidCsv;
}

bool TableSource::findColumns(table::Input input, const TableOptions &options) {
  std::vector<table::WantedColumn> wanted;
  for (const plan::Parameter &parameter : plan.parameters) {
    table::WantedColumn &column =
        wanted.emplace_back(wantedColumnOf(parameter));
    auto title = options.titles.find(parameter.name);
    if (title != options.titles.end())
      column.title = trim(title->second);
    if (llvm::is_contained(llvm::make_first_range(options.values),
                           parameter.name))
      column.isUnitOfTitle = nullptr;
  }
  table::HeaderMatcher matcher(wanted);
  rows = openTable(
      std::move(input),
      {options.encoding, options.separator, options.sheet,
       [&](const table::Row &row) { return matcher.match(row.cells).size(); }},
      [this](const table::Problem &problem) {
        diagnostics.report(kindOf(problem), problem.message);
      });
  std::optional<table::Structure> structure =
      rows ? findStructure(*rows, wanted, options.decimalMark) : std::nullopt;
  if (!structure)
    return false;
  found = std::move(*structure);

  size_t errors = diagnostics.errorCount();
  for (auto [parameter, column] :
       llvm::zip_equal(plan.parameters, found.columns))
    if (auto title = options.titles.find(parameter.name);
        title != options.titles.end() && !column)
      diagnostics.report(diag::usage,
                         concat("there is no column ", quote(title->second),
                                " for ", quote(parameter.name),
                                "; the columns are ",
                                table::listTitles(found.header)));
  return diagnostics.errorCount() == errors && !rows->hasFailed();
}

/// Refuses the first key of `pairs` that is no parameter's name.
template <typename Pairs>
static std::optional<plan::Failure> checkNames(const plan::Description &plan,
                                               const Pairs &pairs) {
  for (const auto &[name, value] : pairs)
    if (std::ranges::count(plan.parameters, name, &plan::Parameter::name) == 0)
      return unknownInput(plan, name);
  return std::nullopt;
}

std::optional<plan::Failure> TableSource::bind(const TableOptions &options) {
  for (const std::optional<plan::Failure> &failure :
       {checkNames(plan, options.values), checkNames(plan, options.titles),
        checkNames(plan, options.percents)})
    if (failure)
      return failure;

  std::vector<size_t> defaulted;
  for (auto [parameter, column] :
       llvm::zip_equal(plan.parameters, found.columns)) {
    Binding &binding = bindings.emplace_back(
        Binding{.column = column, .fallback = parameter.defaultValue});
    if (column) {
      auto percent = options.percents.find(parameter.name);
      const CellReader &cells = binding.cells.emplace(
          parameter, found, *column,
          percent == options.percents.end() ? std::nullopt
                                            : std::optional(percent->second));
      if (!cells.titleError().empty())
        diagnostics.report(diag::invalidCsv, cells.titleError());
      if (!cells.titleWarning().empty())
        diagnostics.report(diag::unclearUnit, cells.titleWarning());
    }

    auto given = std::ranges::find(options.values, parameter.name,
                                   [](auto &each) { return each.first; });
    if (given != options.values.end()) {
      if (column)
        diagnostics.report(diag::usage,
                           quote(parameter.name) +
                               " is both a column and on the command line");
      auto converted = convert(plan, parameter, given->second);
      if (auto *failure = std::get_if<plan::Failure>(&converted))
        return *failure;
      binding.fallback = std::get<plan::Scalar>(converted);
    } else if (binding.fallback) {
      defaulted.push_back(bindings.size() - 1);
    } else if (!column) {
      plan::Failure failure = missingInput(plan, parameter);
      failure.summary +=
          concat(": a column of that name, `--column ", parameter.name,
                 "=HEADER` or `", parameter.name, "=VALUE`; the columns are ",
                 table::listTitles(found.header));
      return failure;
    }
  }
  defaults.emplace(plan, found, std::move(defaulted));
  return std::nullopt;
}

/// A row of units below the titles would only fail, and every row after it
/// would be read in the wrong unit.
void TableSource::refuseRowOfUnits() {
  rows->preview([&](const table::Row &row) {
    if (row.isBlank())
      return true;
    for (const Binding &binding : bindings) {
      if (!binding.column ||
          !binding.cells->isOtherUnit(row[*binding.column].text))
        continue;
      std::string_view title = trim(found.header[*binding.column]);
      diagnostics.report(
          diag::invalidCsv,
          concat(
              "the first row gives ", quote(trim(row[*binding.column].text)),
              " as the unit of ", quote(title),
              "; remove that row, and put each unit in square brackets after "
              "its title"));
    }
    return false;
  });
}

/// Gives what warnings it can before a long run starts.
void TableSource::warnOfFirstRows() {
  // These come from a column such as `Efficiency (%)`, and want a fraction.
  std::vector<size_t> doubtful;
  for (auto [i, binding] : llvm::enumerate(bindings))
    if (binding.column &&
        found.header[*binding.column].find('%') != std::string::npos &&
        plan.parameters[i].unit.empty() && binding.cells->wantsFraction())
      doubtful.push_back(i);

  size_t rowsLeft = 1000;
  rows->preview([&](const table::Row &row) {
    defaults->observe(row);
    std::erase_if(doubtful, [&](size_t i) {
      size_t column = *bindings[i].column;
      std::string_view cell = trim(row[column].text);
      if (cell.ends_with('%') || !table::parseNumeral(cell, found.decimalMark))
        return false;
      diagnostics.report(diag::unclearPercent,
                         concat("the column ", quote(found.header[column]),
                                " is headed as a percentage, but ", quote(cell),
                                " has no `%`, so ",
                                quote(plan.parameters[i].name),
                                " gets it undivided"));
      return true;
    });
    return --rowsLeft > 0;
  });
  defaults->warn(diagnostics, /*isAtEnd=*/false);
}

std::variant<std::unique_ptr<TableSource>, plan::Failure>
TableSource::open(const plan::Description &plan, table::Input input,
                  const TableOptions &options, Diagnostics &diagnostics) {
  size_t errors = diagnostics.errorCount();
  std::unique_ptr<TableSource> source(new TableSource(plan, diagnostics));
  if (!source->findColumns(std::move(input), options))
    return nullptr;
  if (std::optional<plan::Failure> failure = source->bind(options))
    return *failure;
  source->refuseRowOfUnits();
  source->warnOfFirstRows();
  if (diagnostics.errorCount() > errors)
    return nullptr;
  return source;
}

bool TableSource::isInput(size_t column) const {
  return llvm::is_contained(found.columns, column);
}

bool TableSource::holdsNumbers(size_t column) const {
  return llvm::any_of(llvm::zip_equal(plan.parameters, found.columns),
                      [&](const auto &each) {
                        const auto &[parameter, place] = each;
                        return place == column && parameter.type != plan::ValueType::Str && parameter.type != plan::ValueType::Bool;
                      });
}

std::unique_ptr<RowSource::Reader> TableSource::openReader() {
  return std::make_unique<TableReader>(*this);
}

void TableSource::finish() { defaults->warn(diagnostics, /*isAtEnd=*/true); }

} // namespace toolc::workbench

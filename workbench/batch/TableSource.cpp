#include "workbench/batch/TableSource.h"

#include "frontend/Files.h"
#include "table/Numerals.h"
#include "workbench/Diagnostics.h"
#include "workbench/batch/EarlierResults.h"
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
  case table::Problem::Kind::StaleValues:
    return diag::staleValues;
  case table::Problem::Kind::Invalid:
    break;
  }
  return diag::invalidCsv;
}

static std::vector<qomn::WantedColumn>
wantedColumnsOf(const plan::Description &plan, const TableOptions &options) {
  std::vector<qomn::WantedColumn> wanted;
  for (const plan::Parameter &parameter : plan.parameters) {
    qomn::WantedColumn &column = wanted.emplace_back(parameter);
    if (auto title = options.titles.find(parameter.name);
        title != options.titles.end())
      column.chosenTitle = title->second;
    if (auto percent = options.percents.find(parameter.name);
        percent != options.percents.end())
      column.percent = percent->second;
    column.isGiven = llvm::is_contained(llvm::make_first_range(options.values),
                                        parameter.name);
  }
  return wanted;
}

bool TableSource::findColumns(table::Input bytes, const TableOptions &options) {
  input = qomn::InputTable::open(
      std::move(bytes), wantedColumnsOf(plan, options),
      {.file = {options.encoding, options.separator, options.sheet},
       .decimalMark = options.decimalMark,
       .findResults = std::bind_front(findEarlierResults, std::cref(plan))},
      [this](const table::Problem &problem) {
        diagnostics.report(kindOf(problem), problem.message);
      });
  if (!input)
    return false;
  classifier.emplace(*input);
  findings.emplace(*input);

  size_t errors = diagnostics.errorCount();
  for (auto [wanted, column] : llvm::zip_equal(input->wanted, input->columns))
    if (wanted.chosenTitle && !column)
      diagnostics.report(
          diag::usage,
          concat("there is no column ", quote(*wanted.chosenTitle), " for ",
                 quote(wanted.parameter.name), "; the columns are ",
                 table::listTitles(columnNames())));
  return diagnostics.errorCount() == errors;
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

void TableSource::reportOnTitle(const qomn::CellReader &cells, size_t index) {
  const plan::Parameter &parameter = plan.parameters[index];
  if (!cells.titleError().empty()) {
    Diagnostic &error = diagnostics.report(
        input->rows->csvSpelling() ? diag::invalidCsv : diag::invalidWorkbook,
        cells.titleError());
    if (parameter.unit.empty())
      error.fix(concat(
          "to read the numbers as they are, give `",
          qomn::spellColumnFlag(parameter.name, input->columns[index]->title),
          '`'));
  }
  if (!cells.titleWarning().empty())
    diagnostics.report(diag::unclearUnit, cells.titleWarning());
}

std::optional<plan::Failure> TableSource::bind(const TableOptions &options) {
  for (const std::optional<plan::Failure> &failure :
       {checkNames(plan, options.values), checkNames(plan, options.titles),
        checkNames(plan, options.percents)})
    if (failure)
      return failure;

  std::vector<size_t> defaulted;
  for (auto [index, parameter, column] :
       llvm::enumerate(plan.parameters, input->columns)) {
    Binding &binding =
        bindings.emplace_back(Binding{.fallback = parameter.defaultValue});
    if (column) {
      binding.column = column->column;
      const qomn::CellReader &cells = binding.cells.emplace(*input, index);
      reportOnTitle(cells, index);
      if (const table::Currency *currency = cells.statedCurrency())
        findings->add(
            {Finding::Kind::Currency, input->headerLine, index, currency});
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
      defaulted.push_back(index);
    } else if (!column) {
      plan::Failure failure = missingInput(plan, parameter);
      failure.summary +=
          concat(": a column of that name, `--column ", parameter.name,
                 "=HEADER` or `", parameter.name, "=VALUE`; the columns are ",
                 table::listTitles(columnNames()));
      return failure;
    }
  }
  defaults.emplace(plan, *input, std::move(defaulted));
  return std::nullopt;
}

/// Gives what warnings it can before a long run starts.
void TableSource::warnOfFirstRows() {
  for (const qomn::ColumnNotice &notice : input->notices)
    diagnostics
        .report(notice.kind == qomn::ColumnNotice::Kind::Inferred
                    ? diag::inferredColumn
                    : diag::unclearUnit,
                notice.message)
        .fix(notice.fix);

  // The user has chosen a column such as `Efficiency (%)` for these, and they
  // want a fraction.
  const std::vector<std::string> &header = input->structure.header;
  std::vector<size_t> doubtful;
  for (auto [i, binding] : llvm::enumerate(bindings))
    if (binding.column && input->wanted[i].chosenTitle &&
        header[*binding.column].find('%') != std::string::npos &&
        plan.parameters[i].unit.empty() && binding.cells->wantsFraction())
      doubtful.push_back(i);

  size_t rowsLeft = 1000;
  input->rows->preview([&](const table::Row &row) {
    if (row.isBlank() || classifier->classify(row) != qomn::RowKind::Data)
      return --rowsLeft > 0;
    defaults->observe(row);
    std::erase_if(doubtful, [&](size_t i) {
      size_t column = *bindings[i].column;
      std::string_view cell = trim(row[column].text);
      if (row[column].kind == table::Cell::Kind::Percentage ||
          row[column].unit == "%" || cell.ends_with('%') ||
          !table::parseNumeral(cell,
                               row[column].isText() ? decimalMark() : '.'))
        return false;
      diagnostics.report(diag::unclearPercent,
                         concat("the column ", quote(header[column]),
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
  if (diagnostics.errorCount() == errors)
    source->warnOfFirstRows();
  if (diagnostics.errorCount() > errors)
    return nullptr;
  return source;
}

bool TableSource::isInput(size_t column) const {
  return classifier->readerOf(column) != nullptr;
}

bool TableSource::holdsNumbers(size_t column) const {
  return isInput(column) && classifier->readerOf(column)->isNumber();
}

std::unique_ptr<RowSource::Reader> TableSource::openReader() {
  return std::make_unique<TableReader>(*this);
}

void TableSource::finish() {
  defaults->warn(diagnostics, /*isAtEnd=*/true);
  findings->warn(diagnostics);
}

} // namespace toolc::workbench

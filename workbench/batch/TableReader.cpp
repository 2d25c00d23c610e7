#include "workbench/batch/TableReader.h"

#include "runtime/plan/Inputs.h"
#include "table/Records.h"
#include "workbench/batch/EarlierResults.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"

#include <algorithm>

namespace toolc::workbench {

using qomn::CellProblem;
using qomn::RowKind;

/// What the plan is given in a row whose results are not used.
static plan::Slot standInFor(const plan::Parameter &parameter) {
  return parameter.type == plan::ValueType::Str ? plan::Slot{.text = ""}
                                                : plan::Slot{};
}

TableReader::TableReader(TableSource &source)
    : source(source), input(*source.input),
      width(input.structure.header.size()),
      separator(
          input.rows->csvSpelling().value_or(table::CsvSpelling()).separator),
      lineNoun(input.lineNoun()), defaults(*source.defaults),
      bindings(source.bindings), job(input.rows->openReader()) {}

/// Fails the row in hand, unless it has been rejected already.
void TableReader::reject(Block &block, std::string error, size_t column,
                         std::string_view message) const {
  if (block.rejections.empty() || block.rejections.back().row != block.size)
    block.rejections.push_back(
        {block.size, std::move(error),
         concat(lineNoun, ' ', std::to_string(record.line), ", ",
                table::nameColumn(column), ": ", message)});
}

void TableReader::stopAtRow(std::string problem) {
  if (!stop)
    stop = {record.line, std::move(problem)};
}

plan::Slot TableReader::keepValue(size_t index, qomn::CellValue value) {
  if (auto *text = std::get_if<std::string>(&value.scalar)) {
    // Earlier results have a `'` before what a spreadsheet would run.
    if (input.results.count > 0 && text->starts_with('\'') &&
        table::isFormula(std::string_view(*text).substr(1)))
      text->erase(0, 1);
    return {.text = strings.emplace_back(std::move(*text)).c_str()};
  }
  if (value.currency &&
      std::exchange(currencies[index], value.currency) != value.currency)
    findings.push_back(
        {Finding::Kind::Currency, record.line, index, value.currency});
  if (const auto &fallback = bindings[index].fallback;
      value.isBareDash && fallback && *fallback != value.scalar)
    findings.push_back({Finding::Kind::DashForDefault, record.line, index});
  return plan::toSlot(value.scalar);
}

plan::Slot TableReader::readCell(Block &block, size_t index,
                                 const table::Cell &cell) {
  TableSource::Binding &binding = bindings[index];
  const plan::Parameter &parameter = source.plan.parameters[index];
  auto rejectCell = [&](std::string error, const std::string &message) {
    reject(block, std::move(error), *binding.column, message);
    return standInFor(parameter);
  };
  bool isString = parameter.type == plan::ValueType::Str;
  if (cell.isBlank()) {
    if (binding.fallback)
      return plan::toSlot(*binding.fallback);
    if (!isString) {
      plan::Failure failure = missingInput(source.plan, parameter);
      return rejectCell(failure.error, failure.summary);
    }
  }
  if (isString && table::isErrorText(cell.text) &&
      !llvm::is_contained(parameter.choices, cell.text))
    return rejectCell(
        "type_error",
        plan::explainWrongType(parameter, "the error " + quote(cell.text)));

  qomn::CellReader::Reading reading = binding.cells->read(cell);
  if (auto *value = std::get_if<qomn::CellValue>(&reading))
    return keepValue(index, std::move(*value));
  const auto &[kind, message] = std::get<CellProblem>(reading);
  if (kind == CellProblem::Kind::Uncalculated) {
    if (!block.findRejection(block.size))
      findings.push_back({Finding::Kind::Uncalculated, record.line});
  } else if (kind != CellProblem::Kind::Invalid) {
    stopAtRow(message);
  }
  return rejectCell("type_error", message);
}

void TableReader::readInputs(Block &block) {
  size_t row = block.size, index = 0;
  for (const TableSource::Binding &binding : bindings) {
    const table::Cell &cell = record[binding.column.value_or(SIZE_MAX)];
    std::optional<double> number =
        binding.column ? binding.cells->readPlain(cell) : std::nullopt;
    block.columns.input(index)[row] =
        number ? plan::Slot{*number} : readCell(block, index, cell);
    ++index;
  }
}

/// Keeps the record's cells for `visitCells`, and drops any beyond the header.
void TableReader::keepCells(Block &block) {
  size_t count = record.cells.size();
  if (!record.record.empty() && !record.hasQuotes && count == width &&
      std::ranges::none_of(record.cells, table::isFormula,
                           &table::Cell::text)) {
    rows.push_back({record.line, record.record});
    return;
  }
  while (count > width && record[count - 1].isBlank())
    --count;
  if (count > width)
    reject(block, "type_error", count - 1,
           concat(quote(record[count - 1].text), " is beyond the header's ",
                  countOf(width, "column")));
  count = std::min(count, width);
  rows.push_back({record.line, {}, cells.size(), cells.size() + count});
  cells.insert(cells.end(), record.cells.begin(), record.cells.begin() + count);
}

void TableReader::skip(Block &block, std::string reason) {
  // A note with commas in it may run past the last column.
  for (size_t i = width, shown = 0; i < record.cells.size(); ++i)
    if (!record[i].isBlank())
      reason += concat(shown++ ? "," : "; beyond the header:", ' ',
                       trim(record[i].text));
  block.rejections.push_back(
      {block.size, std::string(Rejection::skipped), std::move(reason)});
  findings.push_back({Finding::Kind::SkippedRow, record.line});
  keepCells(block);
  for (auto [index, parameter] : llvm::enumerate(source.plan.parameters))
    block.columns.input(index)[block.size] = standInFor(parameter);
}

void TableReader::addRow(Block &block) {
  switch (source.classifier->classify(record)) {
  case RowKind::DoubtfulTotal:
    findings.push_back({Finding::Kind::DoubtfulTotal, record.line});
    [[fallthrough]];
  case RowKind::Data:
    defaults.observe(record);
    keepCells(block);
    return readInputs(block);
  case RowKind::Total:
    return skip(block, "a total");
  case RowKind::NoInput:
    return skip(block, "no input");
  case RowKind::RepeatedHeader:
    return skip(block, "a repeated header");
  case RowKind::OtherHeader:
    return stopAtRow(std::string(qomn::otherHeaderProblem));
  }
}

void TableReader::dropEarlierResults() {
  auto [first, count] = input.results;
  if (hasForeignStatus(record, input.results))
    stopAtRow("the last columns are earlier results, but this row's status is "
              "not toolc's, and would be lost; rename the column `status`");
  size_t size = record.cells.size();
  record.cells.erase(record.cells.begin() + std::min(first, size),
                     record.cells.begin() + std::min(first + count, size));
  record.record = {};
}

RowSource::Claim TableReader::claim(JobSize size) {
  findings.clear();
  currencies.assign(bindings.size(), nullptr);
  if (job->claim(size.most))
    return RowSource::Claim::Job;
  return input.rows->hasFailed() ? RowSource::Claim::Failure
                                 : RowSource::Claim::End;
}

bool TableReader::fill(Block &block) {
  rows.clear();
  cells.clear();
  strings.clear();
  block.rejections.clear();
  block.size = 0;
  while (block.size < Block::capacity && !stop && job->next(record)) {
    if (input.results.count > 0)
      dropEarlierResults();
    if (!record.isBlank()) {
      addRow(block);
      ++block.size;
    }
  }
  return block.size > 0 && !stop;
}

void TableReader::visitCells(const Block &, size_t index,
                             CellVisitor &visitor) const {
  const KeptRow &row = rows[index];
  if (row.plainRecord.empty()) {
    for (size_t i = row.firstCell; i < row.endCell; ++i)
      visitor.cell(cells[i]);
    visitor.blanks(width - (row.endCell - row.firstCell));
  } else if (!visitor.plainRecord(row.plainRecord, separator)) {
    std::string_view rest = row.plainRecord;
    for (size_t i = 0; i < width; ++i) {
      auto [cell, others] = llvm::StringRef(rest).split(separator);
      visitor.cell({cell});
      rest = others;
    }
  }
}

bool TableReader::commit() {
  source.defaults->add(defaults);
  for (const Finding &finding : findings)
    if (!source.findings->add(finding))
      return false;
  return stop ? input.rows->fail(stop->line, stop->problem) : job->commit();
}

} // namespace toolc::workbench

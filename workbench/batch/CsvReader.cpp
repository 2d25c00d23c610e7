#include "workbench/batch/CsvReader.h"

#include "llvm/ADT/StringRef.h"

#include <algorithm>

namespace toolc::workbench {

using table::nameColumn;

/// Fails the row in hand, unless it has failed already.
void CsvReader::reject(Block &block, std::string error,
                       std::string_view message) const {
  if (block.rejections.empty() || block.rejections.back().row != block.size)
    block.rejections.push_back(
        {block.size, std::move(error),
         concat("line ", std::to_string(record.line), message)});
}

plan::Slot CsvReader::readCell(Block &block, size_t index,
                               std::string_view cell) {
  CsvSource::Binding &binding = bindings[index];
  const plan::Parameter &parameter = source.plan.parameters[index];
  auto rejectCell = [&](std::string error, const std::string &message) {
    reject(block, std::move(error),
           concat(", ", nameColumn(*binding.column), ": ", message));
    return plan::Slot{};
  };
  if (trim(cell).empty()) {
    if (binding.fallback)
      return plan::toSlot(*binding.fallback);
    if (parameter.type != plan::ValueType::Str) {
      plan::Failure failure = missingInput(source.plan, parameter);
      return rejectCell(failure.error, failure.summary);
    }
  }

  auto reading = binding.cells->read(cell);
  if (auto *value = std::get_if<plan::Scalar>(&reading)) {
    if (auto *text = std::get_if<std::string>(value))
      return {.text = strings.emplace_back(std::move(*text)).c_str()};
    return plan::toSlot(*value);
  }
  const auto &[kind, message] = std::get<CellProblem>(reading);
  if (kind == CellProblem::Kind::Invalid)
    return rejectCell("type_error", message);
  if (!stop)
    stop = {record.line, message};
  return {};
}

void CsvReader::readInputs(Block &block) {
  size_t row = block.size, index = 0;
  for (const CsvSource::Binding &binding : bindings) {
    std::string_view cell;
    std::optional<double> number;
    if (binding.column && *binding.column < record.cells.size()) {
      cell = record.cells[*binding.column];
      number = binding.cells->readPlain(cell);
    }
    block.columns.input(index)[row] =
        number ? plan::Slot{*number} : readCell(block, index, cell);
    ++index;
  }
}

/// Keeps the record's cells for `visitCells`, and drops any beyond the header.
void CsvReader::keepCells(Block &block) {
  std::vector<std::string_view> &cells = record.cells;
  size_t width = structure.header.size();
  if (!record.hasQuotes && cells.size() == width &&
      std::ranges::none_of(cells, table::isFormula)) {
    rows.push_back({record.text});
    return;
  }
  while (cells.size() > width && trim(cells.back()).empty())
    cells.pop_back();
  if (cells.size() > width)
    reject(block, "type_error",
           concat(", ", nameColumn(cells.size() - 1), ": ", quote(cells.back()),
                  " is beyond the header's ", countOf(width, "column")));
  cells.resize(std::min(cells.size(), width));
  size_t first = cellStarts.size() - 1;
  rows.push_back({{}, first, first + cells.size()});
  for (std::string_view cell : cells)
    cellStarts.push_back((cellText += cell).size());
}

RowSource::Claim CsvReader::claim(JobSize size) {
  char separator = structure.punctuation.separator;
  int64_t firstLine = source.stream.line;
  if (!source.stream.takeRecords(separator, size.most, records))
    return source.stream.hasFailed() ? RowSource::Claim::Failure
                                     : RowSource::Claim::End;
  record = {records, separator, firstLine};
  return RowSource::Claim::Job;
}

bool CsvReader::fill(Block &block) {
  rows.clear();
  cellText.clear();
  cellStarts.assign(1, 0);
  strings.clear();
  block.rejections.clear();
  block.size = 0;
  while (block.size < Block::capacity && !stop && record.next()) {
    if (record.isUnclosed) {
      stop = {record.line, "a quoted cell is never closed"};
    } else if (!record.isBlank()) {
      defaults.observe(record.cells);
      keepCells(block);
      readInputs(block);
      ++block.size;
    }
  }
  return block.size > 0 && !stop;
}

void CsvReader::visitCells(const Block &, size_t index,
                           CellVisitor &visitor) const {
  const Row &row = rows[index];
  if (row.plainRecord.empty()) {
    for (size_t i = row.firstCell; i < row.endCell; ++i)
      visitor.text(
          llvm::StringRef(cellText).slice(cellStarts[i], cellStarts[i + 1]));
    visitor.blanks(structure.header.size() - (row.endCell - row.firstCell));
  } else if (!visitor.plainRecord(row.plainRecord, record.separator)) {
    std::string_view rest = row.plainRecord;
    for (size_t i = 0; i < structure.header.size(); ++i) {
      auto [cell, others] = llvm::StringRef(rest).split(record.separator);
      visitor.text(cell);
      rest = others;
    }
  }
}

bool CsvReader::commit() {
  source.defaults->add(defaults);
  return !stop || source.stream.fail(stop->line, stop->problem);
}

} // namespace toolc::workbench

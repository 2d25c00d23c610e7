#include "workbench/batch/TableReader.h"

#include "table/Records.h"

#include "llvm/ADT/StringRef.h"

#include <algorithm>

namespace toolc::workbench {

using table::nameColumn;

/// Fails the row in hand, unless it has failed already.
void TableReader::reject(Block &block, std::string error,
                         std::string_view message) const {
  if (block.rejections.empty() || block.rejections.back().row != block.size)
    block.rejections.push_back(
        {block.size, std::move(error),
         concat("line ", std::to_string(record.line), message)});
}

plan::Slot TableReader::readCell(Block &block, size_t index,
                                 const table::Cell &cell) {
  TableSource::Binding &binding = bindings[index];
  const plan::Parameter &parameter = source.plan.parameters[index];
  auto rejectCell = [&](std::string error, const std::string &message) {
    reject(block, std::move(error),
           concat(", ", nameColumn(*binding.column), ": ", message));
    return plan::Slot{};
  };
  if (cell.isBlank()) {
    if (binding.fallback)
      return plan::toSlot(*binding.fallback);
    if (parameter.type != plan::ValueType::Str) {
      plan::Failure failure = missingInput(source.plan, parameter);
      return rejectCell(failure.error, failure.summary);
    }
  }

  auto reading = binding.cells->read(cell.text);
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
  size_t width = structure.header.size(), count = record.cells.size();
  if (!record.record.empty() && !record.hasQuotes && count == width &&
      std::ranges::none_of(record.cells, table::isFormula,
                           &table::Cell::text)) {
    rows.push_back({record.line, record.record});
    return;
  }
  while (count > width && record[count - 1].isBlank())
    --count;
  if (count > width)
    reject(block, "type_error",
           concat(", ", nameColumn(count - 1), ": ",
                  quote(record[count - 1].text), " is beyond the header's ",
                  countOf(width, "column")));
  count = std::min(count, width);
  rows.push_back({record.line, {}, cells.size(), cells.size() + count});
  cells.insert(cells.end(), record.cells.begin(), record.cells.begin() + count);
}

RowSource::Claim TableReader::claim(JobSize size) {
  if (job->claim(size.most))
    return RowSource::Claim::Job;
  return source.rows->hasFailed() ? RowSource::Claim::Failure
                                  : RowSource::Claim::End;
}

bool TableReader::fill(Block &block) {
  rows.clear();
  cells.clear();
  strings.clear();
  block.rejections.clear();
  block.size = 0;
  while (block.size < Block::capacity && !stop && job->next(record)) {
    if (!record.isBlank()) {
      defaults.observe(record);
      keepCells(block);
      readInputs(block);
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
    visitor.blanks(structure.header.size() - (row.endCell - row.firstCell));
  } else if (!visitor.plainRecord(row.plainRecord, separator)) {
    std::string_view rest = row.plainRecord;
    for (size_t i = 0; i < structure.header.size(); ++i) {
      auto [cell, others] = llvm::StringRef(rest).split(separator);
      visitor.cell({cell});
      rest = others;
    }
  }
}

bool TableReader::commit() {
  source.defaults->add(defaults);
  return stop ? source.rows->fail(stop->line, stop->problem) : job->commit();
}

} // namespace toolc::workbench

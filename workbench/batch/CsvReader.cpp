#include "workbench/batch/CsvReader.h"

#include "runtime/support/NumberText.h"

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

std::string CsvReader::readPercent(const table::Numeral &numeral,
                                   size_t parameter) {
  using enum plan::PercentReading;
  const CsvSource::Binding &binding = source.bindings[parameter];
  const std::string &name = source.plan.parameters[parameter].name;
  if (!stop && binding.percent != Fraction && binding.percent != AsWritten)
    stop = {record.line,
            concat(quote(name), " may itself be in percent, so ",
                   quote(trim(record.cells[*binding.column])), ", in ",
                   nameColumn(*binding.column),
                   ", has two readings; give `--percent ", name,
                   "=number` for ",
                   formatShortest(*parseDecimal(numeral.asWritten())),
                   ", or `--percent ", name, "=fraction` for ",
                   formatShortest(*parseDecimal(numeral.value())))};
  return binding.percent == AsWritten ? numeral.asWritten() : numeral.value();
}

plan::Slot CsvReader::readCell(Block &block, size_t index,
                               std::string_view cell) {
  const CsvSource::Binding &binding = source.bindings[index];
  std::optional<size_t> column = binding.column;
  char mark = structure.punctuation.decimalMark;
  const plan::Description &plan = source.plan;
  const plan::Parameter &parameter = plan.parameters[index];
  bool isEmpty = trim(cell).empty();
  if (isEmpty && binding.fallback)
    return plan::toSlot(*binding.fallback);
  if (parameter.type == plan::ValueType::Str)
    return {.text = strings.emplace_back(cell).c_str()};
  if (!stop && structure.isInDoubt(cell, *column))
    stop = {record.line,
            concat("the file does not settle whether the mark in ",
                   quote(trim(cell)), ", in ", nameColumn(*column),
                   ", is a decimal one; give `--decimal .` or `--decimal ,`")};

  std::optional<std::string> plain;
  if (std::optional<table::Numeral> numeral = table::parseNumeral(cell, mark))
    plain =
        numeral->isPercent ? readPercent(*numeral, index) : numeral->value();
  else
    plain = table::plainBoolean(cell);
  std::variant<plan::Scalar, plan::Failure> value;
  if (isEmpty)
    value = missingInput(plan, parameter);
  else if (plain)
    value = convert(plan, parameter, plan::Word{*plain});
  else
    value = convert(plan, parameter, plan::Scalar(std::string(cell)));
  if (auto *scalar = std::get_if<plan::Scalar>(&value))
    return plan::toSlot(*scalar);
  auto &failure = std::get<plan::Failure>(value);
  bool hasOtherMark =
      !plain && table::evidenceOf(cell) != table::Evidence::None;
  reject(block, failure.error,
         concat(", ", nameColumn(*column), ": ", failure.summary,
                hasOtherMark
                    ? concat("; the file's decimal mark is `", mark, '`')
                    : ""));
  return {};
}

void CsvReader::readInputs(Block &block) {
  char mark = structure.punctuation.decimalMark;
  size_t row = block.size, index = 0;
  for (const CsvSource::Binding &binding : source.bindings) {
    std::string_view cell;
    if (binding.column && *binding.column < record.cells.size())
      cell = record.cells[*binding.column];
    std::optional<double> number = binding.takesPlainDecimals
                                       ? parseShortDecimal(cell, mark)
                                       : std::nullopt;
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

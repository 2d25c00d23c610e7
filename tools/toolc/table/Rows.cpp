#include "tools/toolc/table/Rows.h"

#include "runtime/support/NumberText.h"

#include <algorithm>
#include <cmath>

namespace toolc::table {

using plan::ValueType;

void RowRunner::fail(const RecordReader &record, std::string error,
                     std::string_view message) {
  if (Row &row = rows.back(); !row.error) {
    row.error = keep(std::move(error)).c_str();
    row.message =
        keep(concat("line ", std::to_string(record.line), message)).c_str();
  }
}

std::string RowRunner::readPercent(const RecordReader &record, size_t index,
                                   const std::string &fraction) {
  using enum plan::PercentReading;
  size_t column = *setup.layout.columns[index];
  std::string_view cell = trim(record.cells[column]);
  std::string written = *plainNumeral(cell.substr(0, cell.size() - 1),
                                      setup.layout.dialect.decimalMark);
  plan::PercentReading reading = setup.percents[index];
  const std::string &name = setup.plan.description.parameters[index].name;
  if (!stop && reading != Fraction && reading != AsWritten)
    stop = {record.line,
            concat(quote(name), " may itself be in percent, so ", quote(cell),
                   ", in ", nameColumn(column),
                   ", has two readings; give `--percent ", name,
                   "=number` for ", formatShortest(*parseDecimal(written)),
                   ", or `--percent ", name, "=fraction` for ",
                   formatShortest(*parseDecimal(fraction)))};
  return reading == AsWritten ? written : fraction;
}

plan::Slot RowRunner::readCell(const RecordReader &record, size_t index) {
  const plan::Description &plan = setup.plan.description;
  const plan::Parameter &parameter = plan.parameters[index];
  std::optional<size_t> column = setup.layout.columns[index];
  std::string_view cell =
      column && *column < record.cells.size() ? record.cells[*column] : "";
  char mark = setup.layout.dialect.decimalMark;
  if (parameter.type == ValueType::F64 && setup.layout.disputed.empty())
    if (std::optional<double> number = parseShortDecimal(cell, mark))
      return {*number};

  bool isEmpty = trim(cell).empty(), isText = parameter.type == ValueType::Str;
  if (isEmpty && setup.fallbacks[index])
    return plan::toSlot(*setup.fallbacks[index]);
  if (isText)
    return {.text = keep(std::string(cell)).c_str()};
  if (!stop && setup.layout.isInDoubt(cell, *column))
    stop = {record.line,
            concat("the file does not settle whether the mark in ",
                   quote(trim(cell)), ", in ", nameColumn(*column),
                   ", is a decimal one; give `--decimal .` or `--decimal ,`")};

  std::optional<std::string> plain = plainNumeral(cell, mark);
  if (plain && trim(cell).ends_with('%'))
    plain = readPercent(record, index, *plain);
  plain = plain ? plain : plainBoolean(cell);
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
  bool hasOtherMark = !plain && evidenceOf(cell) != Evidence::None;
  fail(record, failure.error,
       concat(", ", nameColumn(*column), ": ", failure.summary,
              hasOtherMark ? concat("; the file's decimal mark is `", mark, '`')
                           : ""));
  return {};
}

void RowRunner::read(RecordReader &record) {
  std::vector<std::string_view> &cells = record.cells;
  size_t width = setup.layout.header.size(), index = rows.size();
  Row &row = rows.emplace_back(record.text);
  defaults.observe(cells);
  if (record.hasQuotes || cells.size() != width ||
      setup.format.dialect.separator != record.separator ||
      std::ranges::any_of(cells, isFormula)) {
    while (cells.size() > width && trim(cells.back()).empty())
      cells.pop_back();
    if (cells.size() > width)
      fail(record, "type_error",
           concat(", ", nameColumn(cells.size() - 1), ": ", quote(cells.back()),
                  " is beyond the header's ", countOf(width, "column")));
    cells.resize(std::min(cells.size(), width));
    std::string echo;
    for (std::string_view cell : cells)
      setup.format.appendText(echo, cell);
    echo.pop_back();
    row.missing = width - cells.size();
    row.echo = keep(std::move(echo));
  }
  for (size_t i = 0; i < setup.fallbacks.size(); ++i)
    columns.input(i)[index] = readCell(record, i);
}

void RowRunner::flush(Lines &lines) {
  columns.run(rows.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    (lines.text += rows[i].echo) += setup.format.dialect.separator;
    if (rows[i].missing > 0)
      lines.text.append(rows[i].missing, setup.format.dialect.separator);
    if (rows[i].error)
      setup.format.failRow(lines, rows[i].error, rows[i].message);
    else
      setup.format.finishRow(lines, columns, i);
  }
  rows.clear();
  kept.clear();
}

std::optional<RowRunner::Stop> RowRunner::run(std::string_view records,
                                              int64_t firstLine, Lines &lines) {
  for (RecordReader record(records, setup.layout.dialect.separator, firstLine);
       !stop && record.next();) {
    if (record.isUnclosed)
      return Stop{record.line, "a quoted cell is never closed"};
    if (!record.isBlank())
      read(record);
    if (rows.size() == blockRows)
      flush(lines);
  }
  flush(lines);
  return stop;
}

} // namespace toolc::table

#include "table/Table.h"

#include "runtime/support/Text.h"
#include "table/CsvTable.h"
#include "table/xlsx/SheetTable.h"

#include <algorithm>
#include <utility>

namespace toolc::table {

Problem Problem::at(Kind kind, std::string_view name, int64_t line,
                    std::string_view cause, std::string_view advice) {
  return {kind,
          concat(name, ':', std::to_string(line), ": ", cause,
                 advice.empty() ? "" : "; ", advice),
          line, std::string(cause)};
}

bool Cell::isBlank() const {
  return isText() &&
         (text.empty() ||
          (static_cast<signed char>(text[0]) <= ' ' && trim(text).empty()));
}

bool Row::isBlank() const { return std::ranges::all_of(cells, &Cell::isBlank); }

bool Table::fail(int64_t line, std::string_view cause,
                 std::string_view advice) {
  if (!std::exchange(isFailed, true))
    report(Problem::at(invalidKind, name, line, cause, advice));
  return false;
}

/// Gives the first `size` bytes of `input`, which it will then read again.
static std::optional<std::string> peek(Input &input, size_t size) {
  std::optional<std::string> start = input.read(size);
  if (!start)
    return std::nullopt;
  input.read = [held = *start, isAll = start->size() < size,
                read = std::move(input.read)](
                   size_t wanted) mutable -> std::optional<std::string> {
    if (held.empty() && !isAll)
      return read(wanted);
    std::string bytes = held.substr(0, wanted);
    held.erase(0, wanted);
    if (isAll || bytes.size() == wanted)
      return bytes;
    std::optional<std::string> more = read(wanted - bytes.size());
    return more ? std::optional(bytes + *more) : std::nullopt;
  };
  return start;
}

std::unique_ptr<Table> openTable(Input input, const OpenOptions &options,
                                 const ProblemHandler &report) {
  std::optional<std::string> start = peek(input, 1024);
  if (!start)
    return nullptr;
  if (xlsx::isWorkbook(*start)) {
    if (options.encoding || options.separator)
      report({Problem::Kind::IgnoredFlag,
              concat(options.encoding ? "`--encoding`" : "`--delimiter`",
                     " is ignored, since ", input.name, " is not CSV")});
    return xlsx::openWorkbook(input, *start, options, report);
  }
  if (options.sheet)
    report({Problem::Kind::IgnoredFlag,
            concat("`--sheet` is ignored, since ", input.name, " is CSV")});
  return openCsv(std::move(input), options, report);
}

} // namespace toolc::table

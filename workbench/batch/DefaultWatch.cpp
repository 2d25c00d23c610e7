#include "workbench/batch/DefaultWatch.h"

#include "runtime/support/Spelling.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::workbench {

DefaultWatch::DefaultWatch(const plan::Description &plan,
                           const qomn::InputTable &input,
                           std::vector<size_t> parameters)
    : plan(plan), input(input), defaulted(std::move(parameters)),
      columns(input.structure.header.size(), Column::Unused),
      wantsBoolean(llvm::any_of(defaulted, [&](size_t each) {
        return plan.parameters[each].type == plan::ValueType::Bool;
      })) {
  for (const std::optional<qomn::ColumnMatch> &column : input.columns)
    if (column)
      columns[column->column] = Column::Used;
}

/// Whether a person would call `cell` a number, as `120 V`, `$5` and `(15)`
/// are.
static bool looksNumeric(llvm::StringRef cell) {
  size_t start = cell.find_if([](char c) { return llvm::isAlnum(c); });
  if (start == llvm::StringRef::npos || !llvm::isDigit(cell[start]))
    return false;
  // Dates, times and tags such as `1-A` are not.
  llvm::StringRef rest = cell.substr(start).ltrim("0123456789.,'");
  return rest.empty() || !llvm::StringRef("-/:").contains(rest[0]);
}

void DefaultWatch::look(const table::Row &row) {
  std::erase_if(defaulted, [&](size_t parameter) {
    const std::optional<qomn::ColumnMatch> &column = input.columns[parameter];
    return column && !row[column->column].isBlank();
  });
  for (auto [cell, column] : llvm::zip(row.cells, columns))
    if (column == Column::Unused &&
        (looksNumeric(cell.text) ||
         (wantsBoolean && table::plainBoolean(cell.text))))
      column = Column::HoldsValues;
}

void DefaultWatch::add(const DefaultWatch &other) {
  std::erase_if(defaulted, [&](size_t parameter) {
    return !std::ranges::binary_search(other.defaulted, parameter);
  });
  for (auto [ours, theirs] : llvm::zip_equal(columns, other.columns))
    ours = std::max(ours, theirs);
}

/// A likeness in spelling counts only if the column `couldSuit` the parameter.
/// Otherwise a column of labels headed `Mark` would be offered for `M_Rd`.
static bool isNear(std::string_view parameter, std::string_view title,
                   bool couldSuit) {
  std::string name = toLowerAscii(parameter), word = toLowerAscii(trim(title));
  word.resize(std::min(word.size(), word.find_first_of(" \n([")));
  return word == name ||
         (name.size() > 2 &&
          (word.starts_with(name) ||
           (couldSuit && closestSpelling(word, std::array{name}))));
}

void DefaultWatch::warn(Diagnostics &diagnostics, bool isAtEnd) {
  std::vector<const plan::Parameter *> parameters;
  for (size_t each : defaulted)
    if (isAtEnd || !input.columns[each])
      parameters.push_back(&plan.parameters[each]);
  size_t total = parameters.size();
  parameters.resize(std::min(total, table::mostListed));

  // Those with nearly a parameter's name come first.
  std::vector<std::string> titles, others;
  std::string flag;
  for (auto [index, column] : llvm::enumerate(columns)) {
    if (column == Column::Used)
      continue;
    std::string title(trim(input.structure.header[index]));
    bool holdsValues = column == Column::HoldsValues;
    auto near = llvm::find_if(parameters, [&](auto *each) {
      return isNear(each->name, title,
                    holdsValues || each->type == plan::ValueType::Str);
    });
    if (near != parameters.end()) {
      flag = flag.empty() ? qomn::spellColumnFlag((*near)->name, title) : flag;
      titles.push_back(title);
    } else if (holdsValues) {
      others.push_back(title.empty() ? table::nameColumn(index) : title);
    }
  }
  llvm::append_range(titles, others);
  if (parameters.empty() || titles.empty())
    return;

  std::vector<std::string> defaults;
  defaults.reserve(parameters.size());
  for (const plan::Parameter *parameter : parameters)
    defaults.push_back(quote(concat(
        parameter->name, " = ", plan::formatScalar(*parameter->defaultValue),
        parameter->unit.empty() ? "" : " ", parameter->unit)));
  std::string warning =
      concat("every row takes the default", defaults.size() > 1 ? "s " : " ",
             table::listSome(defaults, total), ", and nothing uses the column",
             titles.size() > 1 ? "s " : " ", table::listTitles(titles));
  if (flag.empty() && parameters.size() == 1 && titles.size() == 1)
    flag = qomn::spellColumnFlag(parameters[0]->name, titles[0]);
  if (std::exchange(lastWarning, warning) != warning)
    diagnostics.report(diag::unusedColumn, warning)
        .fix(concat("to read a parameter from a column, give `",
                    flag.empty() ? "--column NAME=HEADER" : flag,
                    "`; to keep a default, give it as NAME=VALUE"));
}

} // namespace toolc::workbench

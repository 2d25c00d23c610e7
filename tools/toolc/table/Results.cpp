#include "tools/toolc/table/Results.h"

#include "runtime/support/NumberText.h"
#include "tools/toolc/table/Headers.h"

#include "llvm/ADT/StringSet.h"

#include <algorithm>

namespace toolc::table {

ResultFormat::ResultFormat(const plan::Description &plan, Dialect dialect)
    : dialect(dialect), plan(plan),
      endings{concat("ok", dialect.separator, '\n')} {
  for (const plan::Check &check : plan.checks)
    endings.push_back(failure(check.errorName(), check.summary()));
}

void ResultFormat::appendText(std::string &out, std::string_view text) const {
  appendCell(out, text, dialect.separator);
  out += dialect.separator;
}

void ResultFormat::appendValue(std::string &out, plan::Slot value,
                               plan::ValueType type) const {
  if (type != plan::ValueType::F64 && type != plan::ValueType::F32)
    return appendText(out, plan::formatScalar(fromSlot(value, type)));
  char text[longestNumber + 1];
  char *end = writeShortest(text, value.number);
  if (dialect.decimalMark != '.')
    std::replace(text, end, '.', dialect.decimalMark);
  if (dialect.decimalMark == dialect.separator)
    return appendText(out, {text, end});
  *end++ = dialect.separator;
  out.append(text, end - text);
}

std::string ResultFormat::header(std::span<const std::string> inputs,
                                 Diagnostics &diagnostics) const {
  std::vector<std::string> names(inputs.begin(), inputs.end());
  for (const plan::Output &output : plan.outputs)
    names.push_back(output.name);
  names.insert(names.end(), {"status", "message"});

  // Of columns with one name the last keeps it, so that scripts find results.
  llvm::StringSet<> taken, results;
  for (const std::string &name : names)
    taken.insert(trim(name));
  std::vector<std::string> renamed;
  for (size_t i = names.size(); i-- > 0;) {
    std::string name(trim(names[i]));
    bool isInput = i < inputs.size();
    if (isInput ? !results.contains(name) : results.insert(name).second)
      continue;
    std::string stem = (isInput ? "input_" : "output_") + name;
    names[i] = stem;
    for (int copy = 2; !taken.insert(names[i]).second; ++copy)
      names[i] = concat(stem, '_', std::to_string(copy));
    renamed.push_back(names[i]);
  }
  std::ranges::reverse(renamed);
  if (!renamed.empty())
    diagnostics.report(diag::renamedColumn,
                       concat("so that no result shares its column's name, the "
                              "table has ",
                              listTitles(renamed)));

  std::string line;
  for (const std::string &name : names)
    appendText(line, name);
  line.back() = '\n';
  return line;
}

size_t ResultFormat::rowsPerJob(size_t inputColumns) const {
  constexpr size_t jobBytes = 8 << 20, numberBytes = 20;
  return std::max<size_t>(
      jobBytes / (inputColumns + numberBytes * (plan.outputs.size() + 1)), 1);
}

std::string ResultFormat::failure(std::string_view error,
                                  std::string_view message) const {
  std::string cells;
  appendText(cells, error);
  appendCell(cells, message, dialect.separator);
  return cells + '\n';
}

void ResultFormat::finishRow(Lines &lines, const plan::Columns &columns,
                             size_t row) const {
  int32_t status = columns.status(row);
  for (size_t i = 0; status == 0 && i < plan.outputs.size(); ++i)
    appendValue(lines.text, columns.output(i)[row], plan.outputs[i].type);
  if (status != 0)
    lines.text.append(plan.outputs.size(), dialect.separator);
  lines.text += endings[status];
  ++lines.rows;
  lines.failed += status != 0;
}

void ResultFormat::failRow(Lines &lines, std::string_view error,
                           std::string_view message) const {
  lines.text.append(plan.outputs.size(), dialect.separator);
  lines.text += failure(error, message);
  ++lines.rows;
  ++lines.failed;
}

void Progress::show(int64_t rows) {
  auto now = std::chrono::steady_clock::now();
  if (!isWanted || now - last < std::chrono::milliseconds(200))
    return;
  last = now;
  isShown = true;
  console.writeStyled(concat('\r', std::to_string(rows),
                             total ? " of " + std::to_string(total) : "",
                             " rows"));
}

void Progress::clear() {
  if (std::exchange(isShown, false))
    console.writeStyled("\r\x1b[K");
}

ResultFile::ResultFile(const std::string &path, Console &console, int64_t total)
    : console(console), file(OutputFile::create(path, console.diagnostics)),
      progress(console, path != "-" || !console.isOutputTerminal(), total) {}

bool ResultFile::write(const Lines &lines) {
  failed += lines.failed;
  progress.show(rows += lines.rows);
  return !console.diagnostics.hasErrors() &&
         file->write(lines.text, console.diagnostics);
}

ExitStatus ResultFile::finish() {
  progress.clear();
  if (!console.diagnostics.hasErrors())
    file->commit(console.diagnostics);
  if (ExitStatus status = console.printDiagnostics();
      status != ExitStatus::Success)
    return status;
  if (failed == 0)
    return ExitStatus::Success;
  console.writeError(concat("toolc: ", std::to_string(failed), " of ",
                            countOf(rows, "row"), " failed\n"));
  return ExitStatus::Failed;
}

} // namespace toolc::table

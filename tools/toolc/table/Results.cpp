#include "tools/toolc/table/Results.h"

#include "runtime/support/NumberText.h"

#include <algorithm>

namespace toolc::table {

ResultFormat::ResultFormat(const plan::Description &plan, Dialect dialect)
    : plan(plan), dialect(dialect),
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

std::string ResultFormat::header(std::span<const std::string> inputs) const {
  std::string line;
  for (const std::string &name : inputs)
    appendText(line, name);
  for (const plan::Output &output : plan.outputs)
    appendText(line, output.name);
  appendText(line, "status");
  return line + "message\n";
}

std::string ResultFormat::failure(std::string_view error,
                                  std::string_view message) const {
  std::string cells(plan.outputs.size(), dialect.separator);
  appendText(cells, error);
  appendCell(cells, message, dialect.separator);
  return cells + '\n';
}

void ResultFormat::finishRow(Lines &lines, const plan::Columns &columns,
                             size_t row) const {
  int32_t status = columns.status(row);
  for (size_t i = 0; status == 0 && i < plan.outputs.size(); ++i)
    appendValue(lines.text, columns.output(i)[row], plan.outputs[i].type);
  lines.text += endings[status];
  ++lines.rows;
  lines.failed += status != 0;
}

void ResultFormat::failRow(Lines &lines, std::string_view error,
                           std::string_view message) const {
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
  console.writeError(concat('\r', std::to_string(rows),
                            total ? " of " + std::to_string(total) : "",
                            " rows"));
}

void Progress::clear() {
  if (std::exchange(isShown, false))
    console.writeError("\r\x1b[K");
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

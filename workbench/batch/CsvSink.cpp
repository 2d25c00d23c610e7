#include "workbench/batch/CsvSink.h"

#include "frontend/OutputFile.h"
#include "runtime/support/NumberText.h"
#include "table/Headers.h"

#include "llvm/ADT/StringSet.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace toolc::workbench {

/// The last two cells of a row, and its line break.
static std::string spellEnding(std::string_view status,
                               std::string_view message, char separator) {
  std::string cells;
  table::appendCell(cells, status, separator);
  cells += separator;
  table::appendCell(cells, message, separator);
  return cells + '\n';
}

/// Spells the rows of one job. Each cell but a row's last has a separator after
/// it.
class CsvSink::LineWriter final : public Writer, public CellVisitor {
public:
  explicit LineWriter(const CsvSink &sink)
      : sink(sink), separator(sink.style.punctuation.separator),
        decimalMark(sink.style.punctuation.decimalMark) {}

  void add(const Block &block, const RowSource::Reader &reader) override {
    const std::vector<plan::Output> &outputs = sink.plan.outputs;
    const size_t declared = sink.plan.declaredOutputCount();
    auto rejection = block.rejections.begin();
    for (size_t row = 0; row < block.size; ++row) {
      reader.visitCells(block, row, *this);
      if (rejection != block.rejections.end() && rejection->row == row) {
        blanks(outputs.size());
        lines += spellEnding(rejection->error, rejection->message, separator);
        ++rejection;
        continue;
      }
      if (int32_t status = block.columns.status(row); status != 0) {
        blanks(outputs.size());
        lines += sink.explain && sink.plan.check(status).keys
                     ? endingOfMiss(block, row)
                     : sink.endings[status];
        continue;
      }
      for (size_t i = 0; i < outputs.size(); ++i) {
        plan::Slot cell = block.columns.output(i)[row];
        if (i >= declared && outputs[i].type == plan::ValueType::F64 &&
            std::isnan(cell.number))
          blanks(1);
        else
          value(cell, outputs[i].type);
      }
      lines +=
          block.isOk(row) ? sink.endings[0] : endingOfUnverified(block, row);
    }
  }

  bool commit() override {
    bool isWritten = sink.write(lines);
    lines.clear();
    return isWritten;
  }

  void text(std::string_view cell) override {
    table::appendCell(lines, cell, separator);
    lines += separator;
  }

  void value(plan::Slot cell, plan::ValueType type) override {
    if (type != plan::ValueType::F64 && type != plan::ValueType::F32)
      return text(plan::formatScalar(fromSlot(cell, type)));
    char digits[longestNumber + 1];
    char *end = writeShortest(digits, cell.number);
    if (decimalMark != '.')
      std::replace(digits, end, '.', decimalMark);
    if (decimalMark == separator)
      return text({digits, end});
    *end++ = separator;
    lines.append(digits, end - digits);
  }

  void blanks(size_t count) override { lines.append(count, separator); }

  bool plainRecord(std::string_view record, char theirs) override {
    if (theirs == separator)
      (lines += record) += separator;
    return theirs == separator;
  }

private:
  /// The ending that `key` stands for, which `spell` gives the first time.
  template <typename Spell>
  const std::string &remember(std::string key, const Spell &spell) {
    constexpr size_t mostRemembered = 1 << 12;
    if (rareEndings.size() == mostRemembered)
      rareEndings.clear();
    auto [known, isNew] = rareEndings.try_emplace(std::move(key));
    if (isNew)
      known->second = spell();
    return known->second;
  }

  const std::string &endingOfUnverified(const Block &block, size_t row) {
    const plan::Description &plan = sink.plan;
    std::string verdicts;
    for (size_t i = 0; i < plan.verifications.size(); ++i)
      verdicts +=
          block.columns.output(plan.verdictOutput(i))[row].integer ? '+' : '-';
    return remember(verdicts, [&] {
      std::string labels;
      for (size_t i = 0; i < verdicts.size(); ++i)
        if (verdicts[i] == '-')
          labels +=
              concat(labels.empty() ? "" : "; ", plan.verifications[i].label);
      return spellEnding("not_verified", labels, separator);
    });
  }

  /// A batch gives only a status, so the row is run again to find its key.
  const std::string &endingOfMiss(const Block &block, size_t row) {
    const plan::Description &plan = sink.plan;
    std::vector<plan::Slot> inputs(plan.parameters.size()),
        outputs(plan.outputs.size());
    for (size_t i = 0; i < inputs.size(); ++i)
      inputs[i] = block.columns.source(i)[row];
    plan::Slot witness{};
    int64_t status = sink.explain(inputs.data(), outputs.data(), &witness);
    return remember(
        concat(std::to_string(status), ' ',
               plan::formatScalar(fromSlot(witness, plan::ValueType::Str))),
        [&] {
          plan::Failure failure = failedCheck(plan, status, witness, 0);
          return spellEnding(failure.error, failure.summary, separator);
        });
  }

  const CsvSink &sink;
  const char separator, decimalMark;
  std::string lines;
  std::map<std::string, std::string> rareEndings;
};

CsvSink::CsvSink(const plan::Description &plan, CsvStyle style, Write write,
                 Diagnostics &diagnostics, plan::ExplainFunction explain)
    : plan(plan), style(style), write(std::move(write)),
      diagnostics(diagnostics), explain(explain) {
  char separator = style.punctuation.separator;
  endings.push_back(spellEnding("ok", "", separator));
  for (const plan::Check &check : plan.checks)
    endings.push_back(
        spellEnding(check.errorName(), check.summary(), separator));
}

/// Of columns with one name the last keeps it, so that scripts find results.
/// Returns the new names of the others.
static std::vector<std::string> renameClashes(std::vector<std::string> &names,
                                              size_t inputs) {
  llvm::StringSet<> taken, results;
  for (const std::string &name : names)
    taken.insert(trim(name));
  std::vector<std::string> renamed;
  for (size_t i = names.size(); i-- > 0;) {
    std::string name(trim(names[i]));
    bool isInput = i < inputs;
    if (isInput ? !results.contains(name) : results.insert(name).second)
      continue;
    std::string stem = (isInput ? "input_" : "output_") + name;
    names[i] = stem;
    for (int copy = 2; !taken.insert(names[i]).second; ++copy)
      names[i] = concat(stem, '_', std::to_string(copy));
    renamed.push_back(names[i]);
  }
  std::ranges::reverse(renamed);
  return renamed;
}

bool CsvSink::begin(const RowSource &source) {
  std::vector<std::string> names = source.columnNames();
  sourceColumns = names.size();
  for (const plan::Output &output : plan.outputs)
    names.push_back(output.name);
  names.insert(names.end(), {"status", "message"});
  if (auto renamed = renameClashes(names, sourceColumns); !renamed.empty())
    diagnostics.report(diag::renamedColumn,
                       concat("so that no result shares its column's name, the "
                              "table has ",
                              table::listTitles(renamed)));

  char separator = style.punctuation.separator;
  std::string lines = concat(
      style.hasByteOrderMark ? byteOrderMark(Encoding::Utf8WithMark) : "",
      style.declaresSeparator ? concat("sep=", separator, '\n') : "");
  for (const std::string &name : names) {
    table::appendCell(lines, name, separator);
    lines += separator;
  }
  lines.back() = '\n';
  return write(lines);
}

/// A wide table takes no more memory than a narrow one.
JobSize CsvSink::jobSize() const {
  constexpr size_t jobBytes = 8 << 20, numberBytes = 20;
  size_t rowBytes = sourceColumns + numberBytes * (plan.outputs.size() + 1);
  return {.usual = 1 << 13, .most = std::max<size_t>(jobBytes / rowBytes, 1)};
}

std::unique_ptr<RowSink::Writer> CsvSink::openWriter() {
  return std::make_unique<LineWriter>(*this);
}

RunResult writeCsv(const plan::Plan &plan, RowSource &source,
                   const std::string &path, CsvStyle style,
                   const RunOptions &options, Diagnostics &diagnostics) {
  std::optional<OutputFile> file = OutputFile::create(path, diagnostics);
  CsvSink sink(
      plan.description, style,
      [&](std::string_view lines) {
        return file && file->write(lines, diagnostics);
      },
      diagnostics, plan.explain);
  RunResult result = runRows(plan, source, sink, options);
  if (result.outcome == Outcome::Finished && !file->commit(diagnostics))
    result.outcome = Outcome::Failed;
  return result;
}

} // namespace toolc::workbench

#include "workbench/sheet/Schedule.h"

#include "runtime/plan/Rounding.h"
#include "workbench/sheet/Compose.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace toolc::workbench {

std::string Schedule::Row::name() const {
  return label.empty() ? "line " + std::to_string(line) : label;
}

namespace {
/// A row as the table gives it.
struct ReadRow {
  int64_t line;
  std::vector<std::string> cells;
  RowStatus::Kind status;
  std::string message;
  /// A value for each parameter, unless the row was rejected.
  std::optional<std::vector<plan::Scalar>> inputs;
};

struct CellTexts : CellVisitor {
  void text(std::string_view cell) override {
    cells.emplace_back(trim(withoutControls(cell)));
  }
  void cell(const table::Cell &cell) override {
    // A workbook's computed numbers end in noise, which Excel hides too.
    constexpr Precision asExcel{.count = 15};
    if (cell.kind == table::Cell::Kind::Percentage)
      text(asExcel.format(cell.number * 100) + '%');
    else if (cell.kind == table::Cell::Kind::Number)
      text(concat(asExcel.format(cell.number), ' ', cell.unit));
    else
      text(cell.text);
  }
  void value(plan::Slot cell, plan::ValueType type) override {
    text(plan::formatScalar(fromSlot(cell, type)));
  }
  void blanks(size_t count) override { cells.resize(cells.size() + count); }

  std::vector<std::string> cells;
};

/// Keeps every row. It must be run on one thread.
class RowKeeper : public RowSink {
public:
  RowKeeper(const plan::Plan &plan, Diagnostics &diagnostics)
      : plan(plan), diagnostics(diagnostics) {}

  JobSize jobSize() const override {
    return {Block::capacity, Block::capacity};
  }
  std::unique_ptr<Writer> openWriter() override {
    return std::make_unique<KeepingWriter>(*this);
  }

  std::vector<ReadRow> rows;

private:
  struct KeepingWriter : Writer {
    explicit KeepingWriter(RowKeeper &sink)
        : sink(sink), statuses(sink.plan.description, sink.plan.explain) {}

    void add(const Block &block, const RowSource::Reader &reader) override {
      for (size_t i = 0; i < block.size && !sink.isOverfull(); ++i) {
        CellTexts texts;
        reader.visitCells(block, i, texts);
        RowStatus status = statuses.of(block, i);
        sink.rows.push_back({reader.lineOf(i), std::move(texts.cells),
                             status.kind, std::string(status.message)});
        if (block.findRejection(i))
          continue;
        auto &inputs = sink.rows.back().inputs.emplace();
        for (auto [column, parameter] : llvm::enumerate(block.plan.parameters))
          inputs.push_back(
              fromSlot(block.columns.source(column)[i], parameter.type));
      }
    }

    bool commit() override {
      if (sink.isOverfull())
        sink.diagnostics
            .report(diag::usage,
                    "the table passes the limit of 1,000 rows for sheets")
            .fix("split it, or run `toolc batch`, which has no limit, and "
                 "report the rows that matter");
      return !sink.isOverfull();
    }

    RowKeeper &sink;
    RowStatuses statuses;
  };

  bool isOverfull() const { return rows.size() > Schedule::mostRows; }

  const plan::Plan &plan;
  Diagnostics &diagnostics;
};
} // namespace

/// Whether a title is one that people give to a column of names.
static bool namesRows(std::string_view title) {
  static constexpr std::string_view words[] = {
      "mark", "tag", "id", "ref", "name", "reference", "label"};
  std::string spaced = toLowerAscii(title);
  std::ranges::replace_if(spaced, std::not_fn(llvm::isAlnum), ' ');
  return llvm::any_of(splitWords(spaced), [](std::string_view word) {
    return llvm::is_contained(words, word);
  });
}

/// The column that best tells the rows apart, among those that are no input.
/// It is one that most rows fill. Of those, it is better if its title says so,
/// then if no two rows agree in it, and then if it is further left.
static std::optional<size_t>
findLabelColumn(const TableSource &source, std::span<const std::string> titles,
                std::span<const ReadRow> rows) {
  std::optional<size_t> best;
  int bestScore = -1;
  for (auto [column, title] : llvm::enumerate(titles)) {
    size_t cases = 0, filled = 0;
    llvm::StringSet<> distinct;
    for (const ReadRow &row : rows) {
      if (row.status == RowStatus::Kind::Skipped)
        continue;
      ++cases;
      if (!row.cells[column].empty()) {
        ++filled;
        distinct.insert(row.cells[column]);
      }
    }
    int score =
        (namesRows(title) ? 2 : 0) + (distinct.size() == filled ? 1 : 0);
    if (!source.isInput(column) && 2 * filled > cases && score > bestScore) {
      best = column;
      bestScore = score;
    }
  }
  return best;
}

/// For each parameter, whether neither `row` nor `given` has a value for it.
static std::vector<bool> findDefaults(const ReadRow &row,
                                      const plan::Description &plan,
                                      const TableSource &source,
                                      const plan::Arguments &given) {
  std::vector<bool> isDefault;
  for (auto [i, parameter] : llvm::enumerate(plan.parameters)) {
    std::optional<size_t> column = source.columnOf(i);
    isDefault.push_back(
        column ? row.cells[*column].empty()
               : !llvm::is_contained(llvm::make_first_range(given.named),
                                     parameter.name));
  }
  return isDefault;
}

/// What a skipped row says, such as a subheading or a total.
static std::string quoteCells(const ReadRow &row) {
  return llvm::join(
      llvm::make_filter_range(
          row.cells, [](const std::string &cell) { return !cell.empty(); }),
      " · ");
}

std::optional<Schedule>
composeSchedule(const plan::Plan &plan, const plan::Outline &outline,
                TableSource &source, const plan::Arguments &given,
                Precision precision, Diagnostics &diagnostics) {
  RowKeeper keeper(plan, diagnostics);
  RunResult run = runRows(plan, source, keeper, {.threads = 1});
  if (run.outcome != Outcome::Finished)
    return std::nullopt;
  std::vector<std::string> titles = source.columnNames();
  for (std::string &title : titles)
    title = std::string(trim(withoutControls(title)));
  for (ReadRow &row : keeper.rows)
    row.cells.resize(titles.size());

  Schedule schedule{
      .plan = plan.description, .outline = outline, .counts = run.counts};
  std::optional<size_t> labels = findLabelColumn(source, titles, keeper.rows);
  if (labels)
    schedule.labelTitle = titles[*labels];
  for (const ReadRow &read : keeper.rows) {
    Schedule::Row &row = schedule.rows.emplace_back(Schedule::Row{
        .line = read.line, .status = read.status, .message = read.message});
    if (read.status == RowStatus::Kind::Skipped) {
      row.message = quoteCells(read);
      continue;
    }
    for (auto [column, title, cell] : llvm::enumerate(titles, read.cells)) {
      if (column == labels)
        row.label = cell;
      else if (!cell.empty() && !source.isInput(column) &&
               row.cells.size() < Schedule::Row::mostCells)
        row.cells.emplace_back(title.empty() ? "Remark" : title, cell);
    }
    if (!read.inputs)
      continue;
    row.sheet.emplace(
        composeSheet(plan, outline, *read.inputs,
                     findDefaults(read, plan.description, source, given)));
    row.sheet->precision = precision;
  }
  return schedule;
}

} // namespace toolc::workbench

#include "workbench/sheet/ScheduleSummary.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::workbench {

using Status = RowStatus::Kind;

namespace {
/// All its text is plain.
struct SummaryTable {
  struct Column {
    std::string title;
    bool isNumeric = false;
  };
  struct Line {
    const Schedule::Row &row;
    /// If there are fewer than the columns, the last spans the rest.
    std::vector<std::string> cells;
  };

  std::string heading;
  std::vector<Column> columns;
  std::vector<Line> lines;
  /// The place of the column of verdicts, if it has one.
  std::optional<size_t> verdicts;
};
} // namespace

static std::string_view verdictOf(Status status,
                                  const plan::Description &plan) {
  switch (status) {
  case Status::Ok:
    return plan.verifications.empty() ? "passed" : "verified";
  case Status::NotVerified:
    return "not verified";
  case Status::Failed:
    return "failed";
  case Status::Skipped:
    break;
  }
  return "skipped";
}

static std::string verdictOf(const Schedule &schedule) {
  const RowCounts &counts = schedule.counts;
  int64_t cases = counts.rows - counts.skipped;
  if (cases == 0)
    return "The table has no row to calculate.";
  std::vector<std::string> parts;
  for (auto [count, status] :
       {std::pair(cases - counts.failed - counts.unverified, Status::Ok),
        {counts.unverified, Status::NotVerified},
        {counts.failed, Status::Failed}})
    if (count > 0)
      parts.push_back(
          concat(std::to_string(count), ' ', verdictOf(status, schedule.plan)));
  return concat(
      countOf(cases, "row"), ": ", llvm::join(parts, ", "), '.',
      counts.skipped == 0
          ? ""
          : concat(' ', countOf(counts.skipped, "other line"), " skipped."));
}

static bool hasResults(const Schedule::Row &row) {
  return row.sheet && !row.sheet->failure;
}

/// A table whose columns so far say which row each line is of.
static SummaryTable startTable(const Schedule &schedule, std::string heading,
                               bool withEveryRow) {
  SummaryTable table{std::move(heading), {{"Line", /*isNumeric=*/true}}};
  if (schedule.labelTitle)
    table.columns.push_back({*schedule.labelTitle});
  for (const Schedule::Row &row : schedule.rows) {
    if (!withEveryRow && !hasResults(row))
      continue;
    table.lines.push_back({row, {std::to_string(row.line)}});
    if (schedule.labelTitle)
      table.lines.back().cells.push_back(row.label);
  }
  return table;
}

static void addVerdicts(SummaryTable &table, const plan::Description &plan) {
  bool verifies = !plan.verifications.empty();
  table.verdicts = table.columns.size();
  table.columns.push_back({"Verdict"});
  if (verifies)
    table.columns.insert(table.columns.end(), {{"Governing verification"},
                                               {"Ratio", /*isNumeric=*/true}});
  for (auto &[row, cells] : table.lines) {
    cells.emplace_back(verdictOf(row.status, plan));
    if (!hasResults(row)) {
      cells.push_back(row.message);
    } else if (verifies) {
      std::optional<size_t> governing = row.sheet->governing();
      size_t failures = row.sheet->success.failedVerifications();
      cells.push_back(concat(
          governing ? plan.verifications[*governing].label : "",
          failures > 1
              ? concat(" (and ", std::to_string(failures - 1), " more failed)")
              : ""));
      cells.push_back(governing ? row.sheet->ratioOf(*governing) : "");
    }
  }
}

static void addOutput(SummaryTable &table, const plan::Description &plan,
                      size_t index) {
  const plan::Output &output = plan.outputs[index];
  std::string unit;
  for (auto &[row, cells] : table.lines) {
    if (!hasResults(row))
      continue;
    Figure figure = row.sheet->outputFigure(index);
    cells.push_back(row.sheet->display(figure));
    unit = figure.unit;
  }
  table.columns.push_back(
      {concat(output.label.empty() ? output.name : output.label,
              unit.empty() ? "" : concat(" (", unit, ')')),
       output.type != plan::ValueType::Str &&
           output.type != plan::ValueType::Bool});
}

/// Results that would not fit a page beside the verdicts get tables of their
/// own, of about equal widths.
static std::vector<SummaryTable> tabulate(const Schedule &schedule) {
  constexpr size_t mostColumns = 7;
  const plan::Description &plan = schedule.plan;
  std::vector<SummaryTable> tables;
  if (schedule.rows.empty())
    return tables;
  tables.push_back(startTable(schedule, "Summary", /*withEveryRow=*/true));
  addVerdicts(tables.front(), plan);

  size_t outputs = plan.declaredOutputCount();
  if (tables.front().columns.size() + outputs <= mostColumns) {
    for (size_t i = 0; i < outputs; ++i)
      addOutput(tables.front(), plan, i);
  } else if (llvm::any_of(schedule.rows, hasResults)) {
    size_t room = mostColumns - *tables.front().verdicts;
    size_t count = (outputs + room - 1) / room;
    for (size_t part = 0; part < count; ++part) {
      tables.push_back(startTable(schedule,
                                  part == 0 ? "Results" : "Results, continued",
                                  /*withEveryRow=*/false));
      for (size_t i = part * outputs / count; i < (part + 1) * outputs / count;
           ++i)
        addOutput(tables.back(), plan, i);
    }
  }
  // A message needs a column to stand in.
  SummaryTable &first = tables.front();
  if (first.columns.size() == *first.verdicts + 1)
    first.columns.emplace_back();
  return tables;
}

/// A table keeps words whole, unless one is so long that it would widen the
/// table beyond the page.
static std::string htmlOf(std::string_view text) {
  constexpr size_t longestWhole = 16;
  bool hasLongWord = llvm::any_of(splitWords(text), [](std::string_view word) {
    return displayWidth(word) > longestWhole;
  });
  return hasLongWord ? concat("<span class=long>", escapeHtml(text), "</span>")
                     : escapeHtml(text);
}

static std::string htmlOf(const SummaryTable &table,
                          const SummaryTable::Line &line) {
  const Schedule::Row &row = line.row;
  size_t naming = table.verdicts.value_or(row.label.empty() ? 1 : 2);
  std::string html = row.status == Status::Ok        ? "<tr class=row-passed>"
                     : row.status == Status::Skipped ? "<tr class=row-skipped>"
                                                     : "<tr class=row-failed>";
  for (auto [i, cell] : llvm::enumerate(line.cells)) {
    bool isMessage = !hasResults(row) && i + 1 == line.cells.size();
    html += concat(
        isMessage
            ? concat("<td colspan=", std::to_string(table.columns.size() - i),
                     '>')
        : i == table.verdicts        ? "<td class=outcome>"
        : table.columns[i].isNumeric ? "<td class=numeric>"
                                     : "<td>",
        row.sheet && i < naming && !cell.empty()
            ? concat("<a href=\"#", row.anchor(), "\">", htmlOf(cell), "</a>")
            : htmlOf(cell),
        "</td>");
  }
  return html + "</tr>\n";
}

std::string writeHtmlSummary(const Schedule &schedule) {
  const RowCounts &counts = schedule.counts;
  bool allPassed =
      counts.failed + counts.unverified == 0 && counts.rows > counts.skipped;
  std::string html =
      concat("<p class=\"verdict ", allPassed ? "passed" : "failed", "\">",
             verdictOf(schedule), "</p>\n");
  for (const SummaryTable &table : tabulate(schedule)) {
    html += concat("<h2>", table.heading,
                   "</h2>\n<div class=schedule><table>\n<thead><tr>");
    for (const SummaryTable::Column &column : table.columns)
      html += concat(column.isNumeric ? "<th class=numeric>" : "<th>",
                     htmlOf(column.title), "</th>");
    html += "</tr></thead>\n";
    for (const SummaryTable::Line &line : table.lines)
      html += htmlOf(table, line);
    html += "</table></div>\n";
  }
  return html;
}

std::string writeMarkdownSummary(const Schedule &schedule) {
  std::string text = concat("\n**", verdictOf(schedule), "**\n");
  for (const SummaryTable &table : tabulate(schedule)) {
    std::string titles, rule;
    for (const SummaryTable::Column &column : table.columns) {
      titles += concat("| ", escapeMarkdown(column.title), ' ');
      rule += column.isNumeric ? "| ---: " : "| --- ";
    }
    text += concat("\n## ", table.heading, "\n\n", titles, "|\n", rule, "|\n");
    for (const SummaryTable::Line &line : table.lines) {
      for (size_t i = 0; i < table.columns.size(); ++i)
        text += concat(
            "| ", i < line.cells.size() ? escapeMarkdown(line.cells[i]) : "",
            ' ');
      text += "|\n";
    }
  }
  return text;
}

} // namespace toolc::workbench

#include "table/xlsx/Jobs.h"

#include <algorithm>

namespace toolc::table::xlsx {

/// A short row can refer to a long string many times over.
static Error tooMuchText(int64_t line) {
  return tooLarge("the text of row " + std::to_string(line), largestRow);
}

void Job::spreadMerges(Row &row) {
  for (; reached < merges.size() && merges[reached].range.firstLine <= row.line;
       ++reached) {
    MergedValue &merge = merges[reached];
    if (!merge.value)
      merge.value = merge.range.firstLine == row.line
                        ? row[merge.range.firstColumn]
                        : Cell();
    covering.push_back(&merge);
  }
  std::erase_if(covering, [&](const MergedValue *merge) {
    return merge->range.lastLine < row.line;
  });

  // A covered cell may hold an old value, which no spreadsheet shows.
  for (const MergedValue *merge : covering) {
    size_t first = merge->range.firstColumn;
    size_t end = std::min(merge->range.lastColumn + 1, width);
    row.cells.resize(std::max(row.cells.size(), end));
    const Cell &value = *merge->value;
    bool mayBeHeading = value.isText() || value.kind == Cell::Kind::Date;
    for (size_t column = first; column < end; ++column)
      row.cells[column] = column > first && mayBeHeading ? Cell() : value;
  }
}

Error Job::parse() {
  if (Error error = rows.parse(xml, *workbook, part))
    return fault(
        toString(std::move(error)), ", in row ",
        std::to_string(lines[std::min(rows.size(), lines.size() - 1)]));
  if (rows.size() != lines.size())
    return damaged(quote(part), " has a row within another element");
  return Error::success();
}

Expected<bool> Job::next(Row &row) {
  if (!std::exchange(isParsed, true))
    if (Error error = parse())
      return error;

  for (; given < rows.size(); ++given) {
    std::span<const PlacedCell> cells = rows[given];
    if (cells.empty())
      continue;
    row.line = lines[given++];
    row.cells.assign(cells.back().column + 1, Cell());
    for (const auto &[column, cell] : cells)
      row.cells[column] = cell;
    if (!merges.empty())
      spreadMerges(row);
    size_t textBytes = 0;
    for (const Cell &cell : row.cells)
      textBytes += cell.text.size();
    if (textBytes > largestRow)
      return tooMuchText(row.line);
    return true;
  }
  return false;
}

void JobCutter::openMerges(int64_t line, Job &job) {
  for (; !laterMerges.empty() && laterMerges.front().firstLine <= line;
       laterMerges = laterMerges.subspan(1))
    if (const Merge &range = laterMerges.front();
        range.firstLine > droppedLine && range.lastLine >= line &&
        range.firstColumn < width)
      job.merges.push_back({range});
}

Error JobCutter::carryMerges(const Job &job) {
  ParsedRows first;
  int64_t parsedLine = 0;
  size_t copiedBytes = 0;
  for (Job::MergedValue merge : job.merges) {
    const Merge &range = merge.range;
    if (range.lastLine <= job.lines.back())
      continue;
    if (merge.value) {
      carried.push_back(merge);
      continue;
    }

    merge.value.emplace();
    size_t row = std::ranges::lower_bound(job.lines, range.firstLine) -
                 job.lines.begin();
    if (job.lines[row] == range.firstLine) {
      std::string_view xml = std::string_view(job.xml).substr(
          starts[row], starts[row + 1] - starts[row]);
      // The job's own reader will meet any fault, and can say where it is.
      if (std::exchange(parsedLine, range.firstLine) != range.firstLine)
        consumeError(first.parse(xml, workbook, part.name));
      std::span<const PlacedCell> cells;
      if (first.size() > 0)
        cells = first[0];
      auto found = std::ranges::lower_bound(cells, range.firstColumn, {},
                                            &PlacedCell::column);
      if (found != cells.end() && found->column == range.firstColumn)
        merge.value = found->cell;
    }
    if ((copiedBytes += merge.value->text.size()) > largestRow)
      return tooMuchText(job.lines.back());
    merge.text = std::make_shared<std::string>(merge.value->text);
    merge.value->text = *merge.text;
    carried.push_back(merge);
  }
  return Error::success();
}

Expected<bool> JobCutter::cut(Job &job, size_t mostRows) {
  job.workbook = &workbook;
  job.part = part.name;
  job.width = width;
  job.xml.clear();
  job.lines.clear();
  job.merges = std::exchange(carried, {});
  job.isParsed = false;
  job.given = job.reached = 0;
  job.covering.clear();
  starts = {0};

  // A job stays in cache. A few bytes of it can stand for a long shared string,
  // or for a row's worth of merged cells, and the results must not grow large.
  constexpr size_t usualBytes = 1 << 17, mostResultBytes = 1 << 25;
  size_t resultBytes = 0, longestText = workbook.strings.longest;
  for (const Job::MergedValue &merge : job.merges)
    longestText = std::max(longestText, merge.text->size());
  while (job.lines.size() < std::max<size_t>(mostRows, 1) &&
         job.xml.size() < usualBytes && resultBytes < mostResultBytes) {
    RowMarkup row;
    Expected<bool> hasMore = scanner.next(row);
    if (!hasMore)
      return hasMore.takeError();
    if (!*hasMore)
      break;
    if (row.width == 0 || row.line <= droppedLine)
      continue;
    job.xml += row.xml;
    job.lines.push_back(row.line);
    starts.push_back(job.xml.size());
    size_t earlierMerges = job.merges.size();
    openMerges(row.line, job);
    if (job.merges.size() > earlierMerges)
      longestText = std::max(longestText, row.xml.size());
    size_t cells = job.merges.empty() ? row.width : width;
    resultBytes += cells * (longestText + sizeof(Cell));
  }
  if (job.lines.empty())
    return false;
  if (Error error = carryMerges(job))
    return error;
  return true;
}

Error JobCutter::visitRows(size_t mostRows,
                           const std::function<bool(const Row &)> &visit) {
  constexpr size_t rowsInJob = 128;
  Job job;
  Row row;
  for (bool hasRow = false; mostRows > 0;) {
    if (!hasRow) {
      Expected<bool> hasJob = cut(job, std::min(mostRows, rowsInJob));
      if (!hasJob || !*hasJob)
        return hasJob.takeError();
    }
    if (Error error = job.next(row).moveInto(hasRow))
      return error;
    if (hasRow)
      mostRows = visit(row) ? mostRows - 1 : 0;
  }
  return Error::success();
}

} // namespace toolc::table::xlsx

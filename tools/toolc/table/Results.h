// The table that `batch` and `sweep` write.

#pragma once

#include "frontend/OutputFile.h"
#include "runtime/plan/Columns.h"
#include "tools/toolc/Commands.h"
#include "tools/toolc/table/Records.h"

#include <chrono>

namespace toolc::table {

/// How many rows a batch function gets at a time. Their columns stay in cache.
constexpr size_t blockRows = 512;

/// Some consecutive rows of the table.
struct Lines {
  std::string text;
  int64_t rows = 0, failed = 0;
};

/// Spells a plan's results as the cells that end a row.
class ResultFormat {
public:
  ResultFormat(const plan::Description &plan, Dialect dialect);

  /// Each of these appends cells with a separator after each.
  void appendText(std::string &out, std::string_view text) const;
  void appendValue(std::string &out, plan::Slot value,
                   plan::ValueType type) const;

  /// No input or output keeps a name that a later column has, which is warned
  /// of.
  std::string header(std::span<const std::string> inputs,
                     Diagnostics &diagnostics) const;
  /// How many rows a thread may spell at a time, so that a wide table takes no
  /// more memory than a narrow one.
  size_t rowsPerJob(size_t inputColumns) const;
  void finishRow(Lines &lines, const plan::Columns &columns, size_t row) const;
  void failRow(Lines &lines, std::string_view error,
               std::string_view message) const;

  const Dialect dialect;

private:
  std::string failure(std::string_view error, std::string_view message) const;

  const plan::Description &plan;
  /// What follows a row's outputs, for each status.
  std::vector<std::string> endings;
};

/// Counts rows on a terminal's last line, once the work has taken a while.
class Progress {
public:
  /// `total` is 0 if it is not known.
  Progress(Console &console, bool isWanted, int64_t total)
      : console(console), isWanted(isWanted && console.isErrorTerminal()),
        total(total) {}
  Progress(const Progress &) = delete;
  ~Progress() { clear(); }

  void show(int64_t rows);
  void clear();

private:
  Console &console;
  bool isWanted, isShown = false;
  int64_t total;
  std::chrono::steady_clock::time_point last = std::chrono::steady_clock::now();
};

/// Where the table goes. A file is replaced only by `finish`.
class ResultFile {
public:
  ResultFile(const std::string &path, Console &console, int64_t total = 0);

  /// Returns false once anything has gone wrong.
  bool write(const Lines &lines);
  ExitStatus finish();

private:
  Console &console;
  std::optional<OutputFile> file;
  Progress progress;
  int64_t rows = 0, failed = 0;
};

} // namespace toolc::table

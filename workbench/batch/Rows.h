// Rows flow from a source, through a plan's batch function, to a sink.
//
// `runRows` of Engine.h drives the flow. It cuts the rows into jobs, and each
// job into blocks. Every thread has a reader of the source and a writer of the
// sink to itself, and takes one job after another through three stages:
//
//   1. `claim`, one thread at a time, takes the next rows of the source.
//   2. `fill` and `add` work on each block, while other threads work on theirs.
//   3. `commit`, one thread at a time, hands the job on in the order of claims.
//
// So only `fill`, `visitCells` and `add` run beside other calls, and a source
// or a sink needs no lock. One that fails reports why to the `Diagnostics` that
// it was made with, which it must not touch in stage 2.

#pragma once

#include "runtime/plan/Columns.h"
#include "table/Table.h"

#include <array>
#include <memory>

namespace toolc::workbench {

/// A row that its source could not turn into a plan's inputs.
struct Rejection {
  /// The `error` of a row that is not meant to be run, such as a total. Such a
  /// row has not failed.
  static constexpr std::string_view skipped = "skipped";
  bool isSkipped() const { return error == skipped; }

  /// Within its block.
  size_t row;
  /// As the `error` of a response, and a line for people.
  std::string error, message;
};

/// Some consecutive rows, as a batch function takes them.
struct Block {
  /// So that the columns stay in cache.
  static constexpr size_t capacity = 512;

  explicit Block(const plan::Plan &plan)
      : plan(plan.description), columns(plan, capacity) {}

  /// Runs the plan on the rows, and counts those that are not `ok`.
  void run();
  /// Whether a row has outputs, and passed any verifications. It must not have
  /// been rejected.
  bool isOk(size_t row) const {
    return unverified > 0 ? isVerified[row] != 0 : columns.status(row) == 0;
  }
  /// Null if the row has its inputs.
  const Rejection *findRejection(size_t row) const;

  const plan::Description &plan;
  plan::Columns columns;
  size_t size = 0;
  /// The place of the first row in its source, if that is an `IndexedSource`.
  int64_t firstRow = 0;
  /// In order, and at most one for a row. Such a row's outputs and status mean
  /// nothing.
  std::vector<Rejection> rejections;
  /// How many rows were skipped, once the block has run.
  int64_t skipped = 0;
  /// How many of the others failed or were rejected.
  int64_t failed = 0;
  /// How many of the others failed a verification.
  int64_t unverified = 0;
  /// If any did: 1 for each row that is `ok`, and 0 for the rest.
  alignas(64) std::array<int64_t, capacity> isVerified;
};

/// How many rows a sink wants in a job.
struct JobSize {
  /// Enough that the threads seldom wait for each other.
  size_t usual;
  /// More would take too much memory. A source that cuts its jobs by bytes, and
  /// so cannot aim for `usual`, keeps to this.
  size_t most;
};

/// Is shown the cells that a source has for a row, from left to right.
class CellVisitor {
public:
  virtual ~CellVisitor() = default;
  virtual void text(std::string_view cell) = 0;
  /// A cell of a table that someone saved.
  virtual void cell(const table::Cell &cell) { text(cell.text); }
  virtual void value(plan::Slot cell, plan::ValueType type) = 0;
  virtual void blanks(size_t count) = 0;
  /// Offers the whole row as CSV in which no cell is quoted or is a formula.
  /// If this returns false, the cells follow one by one.
  virtual bool plainRecord(std::string_view record, char separator) {
    return false;
  }
};

/// Where rows come from. A source serves one run.
class RowSource {
public:
  enum class Claim : uint8_t { Job, End, Failure };

  class Reader {
  public:
    virtual ~Reader() = default;
    virtual Claim claim(JobSize size) = 0;
    /// Gives `block` the next rows of the job, or returns false if there are no
    /// more. It gets the same block every time. What the block points to need
    /// last only until the next call.
    virtual bool fill(Block &block) = 0;
    /// Shows a cell of the block's `row` for each of `columnNames()`.
    virtual void visitCells(const Block &block, size_t row,
                            CellVisitor &visitor) const = 0;
    /// The line of its table on which the block's `row` starts, or 0 if it is
    /// from no table.
    virtual int64_t lineOf(size_t row) const { return 0; }
    /// Returns false if something in the job must end the run.
    virtual bool commit() { return true; }
  };

  virtual ~RowSource() = default;
  /// The source's own columns, which a table of results repeats.
  virtual std::vector<std::string> columnNames() const = 0;
  /// The unit of a column, if its name is not a title that the user wrote.
  virtual std::string columnUnit(size_t column) const { return {}; }
  /// Whether a parameter gets its values from the column.
  virtual bool isInput(size_t column) const { return true; }
  /// Whether the parameter that does so is a number.
  virtual bool holdsNumbers(size_t column) const { return false; }
  /// The table that the rows are from, if any.
  virtual const table::Table *table() const { return nullptr; }
  /// The decimal mark of the numbers that its cells hold as text.
  virtual char decimalMark() const { return '.'; }
  virtual std::unique_ptr<Reader> openReader() = 0;
  /// Called once every row has been committed.
  virtual void finish() {}
};

/// Where results go. A sink serves one run.
class RowSink {
public:
  class Writer {
  public:
    virtual ~Writer() = default;
    /// Takes a block that has been run, and the reader that filled it.
    virtual void add(const Block &block, const RowSource::Reader &reader) = 0;
    /// Hands on what was added since the last call. Returns false on failure.
    virtual bool commit() = 0;
  };

  virtual ~RowSink() = default;
  /// Called before anything else. Returns false on failure.
  virtual bool begin(const RowSource &source) { return true; }
  virtual JobSize jobSize() const = 0;
  virtual std::unique_ptr<Writer> openWriter() = 0;
  /// Called once every row has been committed, and so not after a failure or a
  /// cancellation. Returns false on failure.
  virtual bool finish() { return true; }
};

} // namespace toolc::workbench

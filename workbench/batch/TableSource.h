// The rows of a table that someone saved.

#pragma once

#include "languages/qomn/rows/Cells.h"
#include "languages/qomn/rows/RowKinds.h"
#include "runtime/plan/Inputs.h"
#include "workbench/batch/DefaultWatch.h"
#include "workbench/batch/Findings.h"
#include "workbench/batch/Rows.h"

#include <map>

namespace toolc::workbench {

/// What is not to be worked out from the table itself.
struct TableOptions {
  std::optional<Encoding> encoding;
  std::optional<char> separator, decimalMark;
  /// The name of a worksheet.
  std::optional<std::string> sheet;
  /// By a parameter's name: the title of its column, if that is not the name.
  std::map<std::string, std::string> titles;
  /// By a parameter's name: how it reads a cell such as `6.5%`.
  std::map<std::string, plan::PercentReading> percents;
  /// Values for parameters that have no column, which hold in every row.
  std::vector<std::pair<std::string, plan::Given>> values;
};

/// The file at `path`, or the standard input for `-`. Failures to open it or to
/// read it are reported.
std::optional<table::Input> openInput(const std::string &path,
                                      Diagnostics &diagnostics);

class TableSource : public RowSource {
public:
  /// Reads the header and the first rows, and warns of what looks wrong in
  /// them. A `Failure` is a parameter that gets no value, or a wrong one. For
  /// anything else that goes wrong, the result is null and `diagnostics` says
  /// why.
  static std::variant<std::unique_ptr<TableSource>, plan::Failure>
  open(const plan::Description &plan, table::Input input,
       const TableOptions &options, Diagnostics &diagnostics);

  std::vector<std::string> columnNames() const override {
    return input->structure.header;
  }
  /// The column that a parameter gets its values from, if any.
  std::optional<size_t> columnOf(size_t parameter) const {
    return bindings[parameter].column;
  }
  bool isInput(size_t column) const override;
  bool holdsNumbers(size_t column) const override;
  const table::Table *table() const override { return input->rows.get(); }
  char decimalMark() const override { return input->structure.decimalMark; }
  std::unique_ptr<Reader> openReader() override;
  void finish() override;

private:
  friend class TableReader;

  /// How one parameter gets its values.
  struct Binding {
    std::optional<size_t> column;
    /// What stands in for a cell that is empty or absent.
    std::optional<plan::Scalar> fallback;
    /// Nothing if there is no column.
    std::optional<qomn::CellReader> cells;
  };

  TableSource(const plan::Description &plan, Diagnostics &diagnostics)
      : plan(plan), diagnostics(diagnostics) {}

  bool findColumns(table::Input bytes, const TableOptions &options);
  std::optional<plan::Failure> bind(const TableOptions &options);
  void reportOnTitle(const qomn::CellReader &cells, size_t index);
  void warnOfFirstRows();

  const plan::Description &plan;
  Diagnostics &diagnostics;
  /// Set by `findColumns`.
  std::unique_ptr<qomn::InputTable> input;
  std::optional<qomn::RowClassifier> classifier;
  std::optional<Findings> findings;
  /// Set by `bind`.
  std::vector<Binding> bindings;
  std::optional<DefaultWatch> defaults;
};

} // namespace toolc::workbench

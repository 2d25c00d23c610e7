#pragma once

#include "frontend/Diagnostics.h"
#include "languages/qomn/rows/InputTable.h"

namespace toolc::workbench {

/// Watches a table's rows for a default that may be standing in for a column of
/// another name, as `V = 230` would beside `Voltage`.
class DefaultWatch {
public:
  /// `defaulted` lists the parameters whose own default an empty or absent cell
  /// takes.
  DefaultWatch(const plan::Description &plan, const qomn::InputTable &input,
               std::vector<size_t> defaulted);

  void observe(const table::Row &row) {
    if (!defaulted.empty())
      look(row);
  }
  /// Takes in what another has observed.
  void add(const DefaultWatch &other);

  /// Warns of the parameters that no row has given a value, if an unused column
  /// holds numbers or has nearly the name of one. Before the last row, only
  /// those with no column are certain. It never says the same thing twice.
  void warn(Diagnostics &diagnostics, bool isAtEnd);

private:
  void look(const table::Row &row);

  enum class Column : uint8_t { Used, Unused, HoldsValues };

  const plan::Description &plan;
  const qomn::InputTable &input;
  std::vector<size_t> defaulted;
  std::vector<Column> columns;
  bool wantsBoolean;
  std::string lastWarning;
};

} // namespace toolc::workbench

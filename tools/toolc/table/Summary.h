#pragma once

#include "tools/toolc/table/Grid.h"

namespace toolc::table {

/// How many points of a sweep have each status, and each output's extremes.
class Summary {
public:
  Summary(const plan::Description &plan, const Grid &grid);

  /// Takes in a block that has been run, of which `failed` points failed.
  void add(const plan::Columns &columns, int64_t firstPoint, size_t count,
           int64_t failed);
  /// Takes in a summary of later points. Of equal values the first stands, so
  /// the result does not depend on how the grid was cut.
  void add(const Summary &later);
  /// Finds which point of its block each extreme is at. Call it last.
  void locate(GridRunner &runner);

  bool hasFailures() const { return counts[0] < grid.size; }
  void write(JsonWriter &json) const;
  std::string format() const;

private:
  struct Extreme {
    plan::Slot value;
    /// The block that holds it, until `locate`. `count` is 0 if there is none.
    int64_t point = 0;
    size_t count = 0;
  };
  struct Bounds {
    size_t output;
    Extreme least, greatest;
  };

  void include(Bounds &bounds, const Extreme &least,
               const Extreme &greatest) const;
  std::vector<std::pair<std::string_view, int64_t>> countsByName() const;
  plan::Scalar valueOf(const Bounds &bounds, const Extreme &extreme) const;

  const plan::Description &plan;
  const Grid &grid;
  /// By status.
  std::vector<int64_t> counts;
  /// For each output that is not text.
  std::vector<Bounds> all;
};

} // namespace toolc::table

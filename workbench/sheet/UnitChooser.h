// Finds the unit in which a reader expects a value.
//
// A product keeps the product of its units, such as `kN*m^3/(GPa*cm^4)`. It is
// shown in a unit of that dimension which the plan writes, if one suits its
// size, and else in one that is usual in the plan's system of units. Some
// quantities share a dimension and yet never share a unit: a moment is never
// given in joules, nor an angular speed in hertz.

#pragma once

#include "runtime/units/Conversion.h"
#include "runtime/units/Measure.h"

#include "llvm/ADT/StringMap.h"

#include <map>

namespace toolc::workbench {

/// Units are texts that the verifier has passed, and a pure number has the
/// empty one. Those that it gives live as long as it does.
class UnitChooser {
public:
  /// Call it for every unit that the plan writes, before `choose`. Those that
  /// come first are preferred.
  void addWritten(llvm::StringRef unit);

  llvm::StringRef choose(llvm::StringRef unit, double value);

  /// Nothing unless `value` has a finite equal in `to`, which is 0 only for 0
  /// or by an offset.
  std::optional<double> convert(double value, llvm::StringRef from,
                                llvm::StringRef to);

  const units::Unit &termsOf(llvm::StringRef unit);

private:
  struct Choices {
    /// Whether the unit itself will do, unless the value is extreme in it.
    bool isFamiliar = false;
    /// How people write it, if that is known, such as `gpm` for `gal/min`.
    llvm::StringRef spelling;
    std::vector<llvm::StringRef> written, usual;
  };
  /// The powers of a `units::Dimension`, and their denominator.
  using DimensionKey =
      std::pair<std::array<int64_t, units::BaseCount>, int64_t>;

  static DimensionKey keyOf(const units::Unit &unit);
  Choices findChoices(llvm::StringRef text);
  llvm::StringRef intern(llvm::StringRef unit);

  llvm::StringMap<units::Unit> parsed;
  llvm::StringMap<Choices> choices;
  std::map<DimensionKey, std::vector<llvm::StringRef>> written;
  std::map<std::pair<llvm::StringRef, llvm::StringRef>,
           std::optional<units::Conversion>>
      conversions;
  /// How many more of the written units are US ones than are metric.
  int64_t customaryLead = 0;
};

} // namespace toolc::workbench

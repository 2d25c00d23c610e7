// How the cells of a table that someone saved become values.

#pragma once

#include "runtime/plan/InputUnits.h"
#include "runtime/plan/Percent.h"
#include "runtime/support/NumberText.h"
#include "table/Structure.h"

namespace toolc {

/// What to look for in a header, for a parameter that is read by its name. One
/// that declares a unit is also found as `L [mm]` or `L (mm)`.
table::WantedColumn wantedColumnOf(const plan::Parameter &parameter);

/// Why a cell has no value.
struct CellProblem {
  enum class Kind : uint8_t {
    /// It is not of the parameter's type or dimension.
    Invalid,
    /// It is one number with a decimal point, and another with a comma.
    UnclearMark,
    /// It is a percentage, and the parameter may or may not be in percent.
    UnclearPercent,
  };

  Kind kind;
  /// A sentence for people. That of an unclear cell names the column, and ends
  /// with the flag of `toolc batch` that would settle it.
  std::string message;
};

/// Reads the cells of one column. It remembers the units that it has met, so
/// each thread needs a copy.
class CellReader {
public:
  /// `percent` says how to read `6.5%`, in place of the parameter's own way.
  CellReader(const plan::Parameter &parameter,
             const table::Structure &structure, size_t column,
             std::optional<plan::PercentReading> percent = std::nullopt);

  /// Why no cell should be read: the title states a unit that does not suit the
  /// parameter. Empty if all is well.
  const std::string &titleError() const { return error; }
  /// Says that the title may state a unit that the cells are not read in.
  const std::string &titleWarning() const { return warning; }

  /// Whether `cell` is just a unit, as in a second row of titles, and the
  /// column's numbers would not be read in it.
  bool isOtherUnit(std::string_view cell) const;

  /// Whether `6.5%` is 0.065 to it, whatever its unit.
  bool wantsFraction() const {
    return percent == plan::PercentReading::Fraction;
  }

  /// A quick way with the commonest cells. Gives nothing for the rest.
  std::optional<double> readPlain(const table::Cell &cell) const {
    if (!takesPlainDecimals)
      return std::nullopt;
    std::optional<double> number;
    if (cell.isText())
      number = parseShortDecimal(cell.text, mark);
    else if (cell.kind == table::Cell::Kind::Number && cell.unit.empty())
      number = cell.number;
    return number && titleUnit ? titleUnit->conversion.apply(*number) : number;
  }

  /// A cell's own unit counts before that of its title.
  std::variant<plan::Scalar, CellProblem> read(std::string_view cell);

private:
  void readTitle(std::string_view title);
  void warnOfUnitAmongWords(std::string_view title);
  std::variant<plan::Scalar, CellProblem> readIn(const plan::InputUnit &unit,
                                                 std::string_view number,
                                                 std::string_view cell) const;
  std::variant<plan::Scalar, CellProblem> readWithUnit(std::string_view number,
                                                       std::string_view unit,
                                                       std::string_view cell);
  std::variant<plan::Scalar, CellProblem>
  readPercent(const table::Numeral &numeral, std::string_view cell) const;
  std::variant<plan::Scalar, CellProblem> readWord(std::string word) const;
  std::variant<plan::Scalar, CellProblem>
  readAsText(std::string_view cell) const;

  const plan::Parameter &parameter;
  const table::Structure &structure;
  size_t column;
  char mark;
  /// Nothing if `%` is a unit like any other.
  std::optional<plan::PercentReading> percent;
  /// Whether a cell of digits and the decimal mark can skip `read`.
  bool takesPlainDecimals;
  /// Whether spaces around a string are no part of it, as no choice has any.
  bool trimsText;
  /// Nothing if the title states none, or one that changes no number.
  std::optional<plan::InputUnit> titleUnit;
  std::string error, warning;
  std::map<std::string, std::variant<plan::InputUnit, plan::UnitRefusal>,
           std::less<>>
      unitsMet;
};

} // namespace toolc

// How the cells of a table that someone saved become values.

#pragma once

#include "languages/qomn/rows/Choices.h"
#include "languages/qomn/rows/InputTable.h"

#include <map>

namespace toolc::qomn {

struct CellValue {
  plan::Scalar scalar;
  const table::Currency *currency = nullptr;
  /// Whether it is a zero that was written as a bare `-`.
  bool isBareDash = false;
};

/// Why a cell has no value.
struct CellProblem {
  enum class Kind : uint8_t {
    /// It is not of the parameter's type or dimension.
    Invalid,
    /// It is one number with a decimal point, and another with a comma.
    UnclearMark,
    /// It is a percentage, and the parameter may or may not be in percent.
    UnclearPercent,
    /// It has no `%`, under a title that says percent, and the parameter is not
    /// known to be in percent.
    BarePercent,
    /// It is a formula whose value the workbook does not hold.
    Uncalculated,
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
  using Reading = std::variant<CellValue, CellProblem>;

  /// `table` has a column for the parameter at `index`.
  CellReader(const InputTable &table, size_t index);

  /// Why no cell should be read: the title states a unit that does not suit the
  /// parameter. Empty if all is well.
  const std::string &titleError() const { return error; }
  /// Says that the title may state a unit that the cells are not read in.
  const std::string &titleWarning() const { return warning; }
  /// The currency that the title or the parameter's note states, or null.
  const table::Currency *statedCurrency() const;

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
      number = table::parsePlainNumber(cell.text, mark);
    else if (cell.kind == table::Cell::Kind::Number && cell.unit.empty())
      number = cell.number;
    return number && titleUnit ? titleUnit->conversion.apply(*number) : number;
  }

  /// A cell's own unit counts before that of its title.
  Reading read(const table::Cell &cell);

private:
  void readTitle();
  void warnOfUnitAmongWords();
  Reading readString(const table::Cell &cell) const;
  Reading readTyped(const table::Cell &cell);
  Reading readText(std::string_view cell);
  Reading readNumber(const table::Amount &amount, const table::Numeral &numeral,
                     std::string_view cell);
  Reading readIn(const plan::InputUnit &unit, std::string_view number,
                 std::string_view cell) const;
  Reading readWithUnit(std::string number, std::string_view unit,
                       std::string_view cell);
  Reading readPercent(const table::Numeral &numeral,
                      std::string_view cell) const;
  Reading readWord(std::string word) const;
  Reading refuseText(std::string_view cell, std::string_view why = {}) const;
  const UnitVerdict &judge(std::string_view unit);

  const WantedColumn &wanted;
  const plan::Parameter &parameter;
  const table::Structure &structure;
  const ColumnMatch &column;
  char mark;
  /// Nothing if `%` is a unit like any other.
  std::optional<plan::PercentReading> percent;
  /// Whether a cell of digits and the decimal mark can skip `read`.
  bool takesPlainDecimals;
  /// Whether spaces around a string are no part of it, as no choice has any.
  bool trimsText;
  /// Null if the parameter has none. Copies of the reader share it.
  std::shared_ptr<const ChoiceMatcher> choices;
  /// Whether a number needs its own `%`, as the title's may not be trusted.
  bool needsPercentSign = false;
  /// Nothing if the title states none, or one that changes no number.
  std::optional<plan::InputUnit> titleUnit;
  std::string error, warning;
  std::map<std::string, UnitVerdict, std::less<>> unitsMet;
};

} // namespace toolc::qomn

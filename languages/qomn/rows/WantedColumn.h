#pragma once

#include "languages/qomn/rows/Notes.h"
#include "runtime/plan/InputUnits.h"
#include "runtime/plan/Percent.h"

namespace toolc::qomn {

/// How a unit that a table states stands to a parameter.
struct UnitVerdict {
  enum class Kind : uint8_t {
    /// Numbers in it are read as they are.
    Same,
    /// The parameter declares a unit, to which `conversion` takes them.
    Converts,
    /// It is `%`, and the parameter is not known to be in percent.
    Percent,
    /// It measures the same thing, but cannot be converted.
    OtherScale,
    OtherDimension,
    NoUnit,
  };

  bool suits() const { return kind <= Kind::Percent; }

  Kind kind;
  /// Why it does not suit. It may be empty for `NoUnit`.
  std::string reason;
  std::optional<plan::InputUnit> conversion;
};

/// A parameter, as the reader of a table looks for it.
class WantedColumn {
public:
  explicit WantedColumn(const plan::Parameter &parameter);

  bool isNumber() const {
    return parameter.type != plan::ValueType::Str &&
           parameter.type != plan::ValueType::Bool;
  }
  /// Whether a row cannot do without a cell for it.
  bool isRequired() const { return !isGiven && !parameter.defaultValue; }
  /// The unit that it declares, or that its note or its name leaves no doubt
  /// of. Empty if there is none.
  std::string_view unit() const;

  /// A parameter that declares no unit is never converted to, so only a unit
  /// that agrees with its name or its note suits it.
  UnitVerdict judge(std::string_view text) const;
  /// Whether a number means the same in both units. An empty one is its own.
  bool readsAlike(std::string_view a, std::string_view b) const;

  const plan::Parameter &parameter;
  NoteMeaning note;
  /// `Q` for `Q_gpm`. Empty unless the name ends with its unit.
  std::string stem;

  /// The title of its column, if the user has chosen one.
  std::optional<std::string> chosenTitle;
  /// Whether the user has given it one value for every row.
  bool isGiven = false;
  /// How the user wants `6.5%` read, in place of the parameter's own way.
  std::optional<plan::PercentReading> percent;

private:
  void findUnitOfName();
  UnitVerdict judgeForDeclared(std::string_view text) const;
  UnitVerdict judgeForPlainNumber(std::string_view text) const;
  bool isAmongOwnWords(std::string_view text) const;

  /// The units that the end of its name could be: `kN/m` and `kN*m` for
  /// `w_kN_m`. That of `V_s` may as well be no unit.
  std::vector<std::string> unitsOfName;
  bool isNameSure = false;
};

/// `--column` as a shell would need it.
std::string spellColumnFlag(std::string_view name, std::string_view title);

} // namespace toolc::qomn

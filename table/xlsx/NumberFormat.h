// What a format code such as `0.0 "mm"` says of the numbers that it shows. See
// ECMA-376 part 1, sections 18.8.30 and 18.8.31.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace toolc::table::xlsx {

/// How a format shows some number.
struct Appearance {
  enum class Kind : uint8_t {
    Number,
    Percentage,
    /// A day, with no time.
    Date,
    DateAndTime,
    Time,
    /// Hours that go on past 24, as in `[h]:mm`.
    Duration,
  };

  bool isDate() const {
    return kind != Kind::Number && kind != Kind::Percentage;
  }

  Kind kind = Kind::Number;
  /// The text after the digits, if it is more than punctuation.
  std::string unit;
  /// The number in that unit is the cell's, divided by 1,000 so many times.
  /// `0.0, "kN"` shows 12500 as `12.5 kN`.
  int thousands = 0;
  /// For a code such as `0000`, which pads a serial number.
  size_t leastDigits = 0;
};

class NumberFormat {
public:
  /// An empty code is `General`.
  explicit NumberFormat(std::string code);

  const std::string &code() const { return text; }
  const Appearance &appearanceOf(double number) const;

private:
  /// One of the parts between semicolons.
  struct Section {
    bool accepts(double number) const;

    Appearance appearance;
    /// Such as `>=`, from `[>=1000]`. Empty if there is no condition.
    std::string comparison;
    double bound = 0;
  };
  class SectionParser;

  std::string text;
  /// There is at least one.
  std::vector<Section> sections;
};

/// The code that a workbook means by `id` if it does not define it.
std::string_view builtInFormat(uint32_t id);
/// The id that has this code in every locale's Excel, if there is one.
std::optional<uint32_t> findBuiltInFormat(std::string_view code);

} // namespace toolc::table::xlsx

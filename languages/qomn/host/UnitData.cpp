// The table of units, as the JSON that units.mjs reads.

#include "languages/qomn/host/Interfaces.h"
#include "runtime/units/Measure.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc {

/// By each prime, or 0 for π: its power, as a number or as a pair of them.
static void writeScale(JsonWriter &json, const units::Scale &scale) {
  json.key("scale").object([&] {
    for (auto [prime, power] : scale.powers()) {
      json.key(std::to_string(prime));
      if (power.isWhole())
        json.integer(power.numerator());
      else
        json.array([&] {
          json.integer(power.numerator());
          json.integer(power.denominator());
        });
    }
  });
}

static void writeRow(JsonWriter &json, const units::Row &row) {
  json.key("names").string(row.names);
  json.key("symbols").string(row.symbols);
  const units::Measure &measure = measureOf(row);
  json.key("dimension").object([&] {
    for (auto [base, power] : llvm::enumerate(measure.dimension.powers))
      if (power != 0)
        json.key(std::to_string(base)).integer(power);
  });
  writeScale(json, measure.scale);

  // A bit for each prefix. JavaScript shifts only 32 of them.
  assert(units::prefixes().size() < 32);
  int64_t taken = 0;
  for (auto [place, prefix] : llvm::enumerate(units::prefixes()))
    taken |= int64_t{takesPrefix(row, prefix)} << place;
  if (taken != 0)
    json.key("prefixes").integer(taken);
  if (!row.offset.empty()) {
    json.key("offset").string(row.offset);
    json.key("step").string(row.step);
  }
  if (row.isStep)
    json.key("isStep").boolean(true);
}

static void writeEdition(JsonWriter &json, units::Edition edition) {
  json.key("rows").array([&] {
    for (const units::Family &family : families(edition))
      for (const units::Row &row : family.rows)
        json.object([&] { writeRow(json, row); });
  });
  json.key("abbreviations").array([&] {
    for (const units::Abbreviation &abbreviation : abbreviations(edition))
      json.array([&] {
        json.string(abbreviation.word);
        json.string(abbreviation.meaning);
      });
  });
}

static void writePrefix(JsonWriter &json, const units::Prefix &prefix) {
  json.key("name").string(prefix.name);
  json.key("symbols").string(prefix.symbol);
  units::Scale scale;
  scale.multiplyBy(prefix.base, prefix.exponent);
  writeScale(json, scale);
}

std::string writeUnitData() {
  std::string text;
  JsonWriter json(text);
  json.object([&] {
    json.key("mostPower").integer(units::mostPower);
    json.key("mostDenominator").integer(units::mostDenominator);
    json.key("bases").object([&] {
      json.key("MASS").integer(units::Mass);
      json.key("TIME").integer(units::Time);
      json.key("ANGLE").integer(units::Angle);
    });
    json.key("prefixes").array([&] {
      for (const units::Prefix &prefix : units::prefixes())
        json.object([&] { writePrefix(json, prefix); });
    });
    json.key("editions").array([&] {
      for (auto edition : {units::Edition::First, units::Edition::Second})
        json.object([&] { writeEdition(json, edition); });
    });
  });
  return text;
}

} // namespace toolc

#include "runtime/units/Measure.h"

#include "runtime/units/Words.h"

#include <memory>
#include <numeric>

namespace toolc::units {

Measure defineMeasure(std::string_view amount, Unit unit) {
  Dimension dimension = dimensionOf(unit);
  Scale scale = exactScaleOf(unit);
  scale.multiplyBy(Scale::of(amount));
  return {amount, std::move(unit), dimension, std::move(scale)};
}

static Measure readDefinition(std::string_view definition) {
  if (!definition.starts_with('#')) {
    size_t space = definition.find(' ');
    return defineMeasure(definition.substr(0, space),
                         std::get<Unit>(parse(definition.substr(space + 1))));
  }
  Measure measure;
  int base = definition[1] - '0';
  measure.dimension.powers[base] = 1;
  // The table counts angles in degrees, which keeps most of them rational.
  if (base == Angle)
    measure.scale = Scale::of("pi/180");
  return measure;
}

const Measure &measureOf(const Row &row) {
  const Measure *known = row.measure.load(std::memory_order_acquire);
  if (known)
    return *known;
  auto found = std::make_unique<Measure>(readDefinition(row.definition));
  // Another thread may have got there first.
  return row.measure.compare_exchange_strong(known, found.get())
             ? *found.release()
             : *known;
}

static void reduce(Dimension &dimension) {
  int64_t common = dimension.denominator;
  if (common == 1)
    return;
  for (int64_t power : dimension.powers)
    common = std::gcd(common, power);
  for (int64_t &power : dimension.powers)
    power /= common;
  dimension.denominator /= common;
}

Dimension dimensionOf(const Unit &unit) {
  Dimension total;
  for (const Term &term : unit)
    if (!term.exponent.isWhole())
      total.denominator =
          std::lcm(total.denominator, term.exponent.denominator());
  for (const Term &term : unit) {
    int64_t times = term.exponent.numerator() * total.denominator;
    if (!term.exponent.isWhole())
      times /= term.exponent.denominator();
    const Dimension &own = measureOf(*term.row).dimension;
    for (size_t base = 0; base < BaseCount; ++base)
      total.powers[base] += times * own.powers[base];
  }
  reduce(total);
  return total;
}

Dimension dimensionWithoutAngles(const Unit &unit) {
  Dimension dimension = dimensionOf(unit);
  dimension.powers[Angle] = 0;
  reduce(dimension);
  return dimension;
}

Scale exactScaleOf(const Unit &unit) {
  Scale total;
  for (const Term &term : unit) {
    Scale own = measureOf(*term.row).scale;
    if (term.prefix)
      own.multiplyBy(term.prefix->base, term.prefix->exponent);
    total.multiplyBy(own, term.exponent);
  }
  return total;
}

} // namespace toolc::units

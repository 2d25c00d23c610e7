#include "languages/qomn/Measure.h"

namespace toolc::qomn {

const units::Unit &termsOf(const NamedUnit *unit) {
  static const units::Unit none;
  return unit ? unit->terms : none;
}

const NamedUnit *UnitPool::get(units::Unit terms, std::string_view text) {
  if (terms.empty())
    return nullptr;
  return &byText
              .try_emplace(std::string(text),
                           NamedUnit{std::move(terms), std::string(text)})
              .first->second;
}

const NamedUnit *UnitPool::get(std::string_view text) {
  if (auto found = byText.find(text); found != byText.end())
    return &found->second;
  return get(std::get<units::Unit>(units::parse(text)), text);
}

const UnitPool::Route &UnitPool::route(const NamedUnit *from,
                                       const NamedUnit *to) {
  auto [entry, isNew] = routes.try_emplace({from, to});
  if (isNew && from != to)
    entry->second = units::findConversion(termsOf(from), termsOf(to));
  return entry->second;
}

Measure Measure::of(const NamedUnit *unit) {
  switch (unit ? units::thermalOf(unit->terms) : units::Thermal::None) {
  case units::Thermal::Point:
    return {unit, Temperature::Point};
  case units::Thermal::Step:
    return {unit, Temperature::Step};
  case units::Thermal::Either:
    return {unit, Temperature::Plain};
  case units::Thermal::None:
    break;
  }
  return {unit};
}

} // namespace toolc::qomn

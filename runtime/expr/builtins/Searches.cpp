#include "runtime/expr/builtins/Searches.h"

#include <algorithm>

namespace toolc::calc {

Value indexIn(const Value &sequence, const Value &sought) {
  if (sequence.is(Tag::Range)) {
    const auto &range = sequence.as<Range>();
    Value number = magnitudeOf(toPlain(sought));
    if (!number.isNumber() || !isFinite(number))
      return -1;
    Value steps = (toDecimal(number) * toDecimal(Value::real(range.scale)) -
                   toDecimal(range.start)) /
                  toDecimal(range.step);
    Value index = roundNumber(steps, Rounding::HalfAway);
    return signOf(index) >= 0 && compare(index, range.count) < 0 &&
                   equal(range.at(index), number)
               ? index
               : -1;
  }
  for (int64_t i = 0; i < sizeOf(sequence); ++i)
    if (equal(elementOf(sequence, i), sought))
      return Value::integer(i);
  return -1;
}

namespace {
struct Take : Search {
  explicit Take(const Call &from) : lacking(from.count(1)) {}

  void add(const Value &element) override {
    if (isSettled())
      return;
    taken.append(element);
    --lacking;
  }
  bool isSettled() const override { return lacking == 0; }
  Value finish(int64_t) override { return taken.finishVector(); }

  int64_t lacking;
  ArrayBuilder taken;
};

struct ThroughRows : Search {
  explicit ThroughRows(std::unique_ptr<Search> inner)
      : inner(std::move(inner)) {}

  static Value matrixOf(Arguments parts) {
    return makeMatrix(std::array{makeVector(parts)});
  }

  void add(const Value &part) override {
    if (first.isNone())
      first = part;
    else if (first.isContainer() || part.isContainer())
      matrixOf(std::array{first, part});
    if (!part.isContainer())
      return give(part);
    for (const Value &element : elementsOf(matrixOf({&part, 1})))
      give(element);
  }
  void give(const Value &element) {
    if (!inner->isSettled())
      inner->add(element);
    ++count;
  }
  /// There must be a matrix, even to take nothing from it.
  bool isSettled() const override { return count > 0 && inner->isSettled(); }
  Value finish(int64_t) override {
    return count > 0 ? inner->finish(count) : matrixOf({});
  }

  std::unique_ptr<Search> inner;
  /// Every part must have the shape of this one.
  Value first;
  int64_t count = 0;
};

struct SearchRow {
  std::string_view name;
  std::unique_ptr<Search> (*start)(const Call &);
};
} // namespace

template <typename State>
static std::unique_ptr<Search> start(const Call &call) {
  return std::make_unique<State>(call);
}

static const SearchRow *findSearch(const Builtin &builtin) {
  static constexpr SearchRow rows[] = {{"any", start<Any<true, false>>},
                                       {"all", start<Any<false, true>>},
                                       {"none", start<Any<true, true>>},
                                       {"first", start<First>},
                                       {"take", start<Take>},
                                       {"contains", start<Find<true>>},
                                       {"indexof", start<Find<false>>}};
  const auto *row = std::ranges::find(
      rows, builtin.original ? builtin.original->name : builtin.name,
      &SearchRow::name);
  return row == std::end(rows) ? nullptr : row;
}

bool isSearch(const Builtin &builtin) { return findSearch(builtin) != nullptr; }

std::unique_ptr<Search> startSearch(const Call &call) {
  return findSearch(call.builtin)->start(call);
}

std::unique_ptr<Search> throughRows(std::unique_ptr<Search> search) {
  return std::make_unique<ThroughRows>(std::move(search));
}

} // namespace toolc::calc

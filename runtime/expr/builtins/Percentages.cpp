#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

static Value shareOf(const Call &call, const Value &part, const Value &all) {
  call.require(!equal(all, 0), "something other than 0 to compare with");
  return makePercent(call.asNumber(part / all));
}

static Value reversePercent(const Call &call) {
  call.require(!equal(rateAt(call, 1), -1), "a change other than -100%");
  return call.amount(0) / (1 + rateAt(call, 1));
}

static Value percentChange(const Call &call) {
  return shareOf(call, call.amount(1) - call.amount(0), call.amount(0));
}

static Value percentPoints(const Call &call) {
  return (rateAt(call, 0) - rateAt(call, 1)) * 100;
}

Rows percentRows() {
  using C = const Call &;
  constexpr auto toPercent = [](C c) { return makePercent(c.number(0)); };
  static constexpr Builtin rows[] = {
      {"percent", "x", "A fraction as a percent: 0.5 gives 50%.", toPercent,
       each()},
      {"topercent", "x", "The same as `percent`.", toPercent, each()},
      {"percentvalue", "p", "A percent as its fraction: 50% gives 1/2.",
       [](C c) { return c.number(0); }, each()},
      {"percentof", "p, value", "p percent of value.",
       [](C c) { return rateAt(c, 0) * c.amount(1); }, each()},
      {"whatpercent", "part, whole", "part as a percent of whole.",
       [](C c) { return shareOf(c, c.amount(0), c.amount(1)); }, each()},
      {"percentchange", "old, new", "(new - old) / old, as a percent.",
       withCare<percentChange>, each()},
      {"addpercent", "value, p", "value, raised by p percent.",
       [](C c) { return c.amount(0) + makePercent(rateAt(c, 1)); }, each()},
      {"subtractpercent", "value, p", "value, lowered by p percent.",
       [](C c) { return c.amount(0) - makePercent(rateAt(c, 1)); }, each()},
      {"reversepercent", "result, p",
       "What was raised by p percent to give result.", reversePercent, each()},
      {"ratiotopercent", "ratio", "A ratio as a change: 1.2 gives 20%.",
       [](C c) { return makePercent(c.number(0) - 1); }, each()},
      {"percenttoratio", "p", "p percent as a fraction: 20% gives 1/5.",
       [](C c) { return rateAt(c, 0); }, each()},
      {"percentpoints", "p, q", "p less q, in percentage points.",
       withCare<percentPoints>, each()},
  };
  return rows;
}

} // namespace toolc::calc

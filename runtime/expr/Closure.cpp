#include "runtime/expr/Closure.h"

#include "runtime/expr/Builtins.h"
#include "runtime/expr/Containers.h"
#include "runtime/expr/Machine.h"

#include <algorithm>
#include <cstdlib>
#include <unordered_set>

namespace toolc::calc {

#pragma clang diagnostic ignored "-Winvalid-offsetof"
static_assert(offsetof(Closure, captures) == closureCapturesOffset);

Value Closure::call(const Settings &, Arguments arguments) const {
  Machine &machine = Machine::current();
  int64_t room = admit(machine, machine.caller, arguments.size());
  return machine.enter(entry, room, captured, arguments);
}

int64_t Closure::admit(Machine &machine, Where where, size_t count) const {
  int64_t room = static_cast<uint32_t>(where);
  if (std::cmp_not_equal(count, arity))
    checkArity(name, arity, arity, count);
  if (room == 0)
    failOnDepth(machine.maxDepth);
  machine.callSites()[room] = static_cast<int32_t>(where >> 32);
  return room - 1;
}

bool mayAssign(Arguments values, std::span<const Cell> cells) {
  std::vector<const Value *> pending;
  std::unordered_set<const Object *> seen;
  auto reach = [&](const Value &value) {
    if ((holdsFunction(value) || value.is(Tag::Internal)) &&
        seen.insert(&value.as<Object>()).second)
      pending.push_back(&value);
  };
  std::ranges::for_each(values, reach);
  while (!pending.empty()) {
    const Value &value = *pending.back();
    pending.pop_back();
    if (value.is(Tag::Internal)) {
      reach(value.as<Box>().value);
    } else if (value.isContainer()) {
      std::ranges::for_each(value.as<Array>().view<Value>(), reach);
    } else if (!builtinOf(value)) {
      const auto *closure = dynamic_cast<const Closure *>(&value.as<Object>());
      if (!closure || !closure->onlyReads)
        return true;
      std::ranges::for_each(closure->captured, reach);
      char *end = nullptr;
      for (const char *rest = closure->onlyReads; *rest; rest = end)
        reach(cells[std::strtoull(rest, &end, 10)].value);
    }
  }
  return false;
}

} // namespace toolc::calc

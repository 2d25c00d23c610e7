#include "runtime/expr/Abi.h"

#include "runtime/expr/Call.h"
#include "runtime/expr/Closure.h"
#include "runtime/expr/Machine.h"
#include "runtime/expr/PlanValues.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/Search.h"
#include "runtime/expr/Warnings.h"
#include "runtime/plan/Percent.h"

#include <algorithm>

using namespace toolc;
using namespace toolc::calc;

namespace {

struct Collector : Accumulator {
  void add(const Value &element) override { builder.append(element); }
  Value finish(int64_t) override { return builder.finishVector(); }

  ArrayBuilder builder;
};

Arguments view(const RawValue *values, int64_t count) {
  return {reinterpret_cast<const Value *>(values), static_cast<size_t>(count)};
}

template <typename T>
T &objectAt(uint64_t payload) {
  return *static_cast<T *>(std::bit_cast<Object *>(payload));
}

/// Runs `work` for compiled code, which an exception must not reach.
template <typename Work>
[[gnu::always_inline]] inline auto guarded(State *state, Where where,
                                           const Work &work) {
  Machine &machine = *state->machine;
  machine.caller = where;
  try {
    try {
      return work(machine);
    } catch (Error &error) {
      machine.note(std::move(error), where);
    }
  } catch (const std::bad_alloc &) {
    machine.noteShortage(where);
  }
  machine.leave();
}

/// Lends compiled code what `make` gives. Only a lack of memory can fail it.
template <typename Make>
[[gnu::always_inline]] inline RawValue hold(State *state, const Make &make) {
  Machine &machine = *state->machine;
  try {
    return machine.hold(make());
  } catch (const std::bad_alloc &) {
    machine.noteShortage(machine.caller);
  }
  machine.leave();
}

} // namespace

extern "C" {

/// `builtin` is an index into `allBuiltins()`. The arity has been checked.
RawValue toolc_expr_apply(State *state, Where where, int64_t builtin,
                          const RawValue *arguments, int64_t count) {
  return guarded(state, where, [&](Machine &machine) {
    static const Builtin *const *const rows = allBuiltins().data();
    return machine.hold(
        callChecked(machine.settings, *rows[builtin], view(arguments, count)));
  });
}

/// As above, for one or two arguments. The second is None if there is one. Bits
/// 0 and 1 of `spent` mark those that came from such a call and have no other
/// use.
RawValue toolc_expr_apply2(State *state, Where where, int64_t builtin,
                           int64_t spent, uint64_t leftTag, uint64_t left,
                           uint64_t rightTag, uint64_t right) {
  return guarded(state, where, [&](Machine &machine) {
    static const Builtin *const *const rows = allBuiltins().data();
    const RawValue both[] = {{leftTag, left}, {rightTag, right}};
    Value result = callChecked(machine.settings, *rows[builtin],
                               view(both, rightTag ? 2 : 1));
    for (int i : {1, 0})
      if (spent >> i & 1)
        machine.releaseLatest(both[i]);
    return machine.hold(std::move(result));
  });
}

/// For speculative code: gives None in place of an error, a warning or an
/// object.
RawValue toolc_expr_try(State *state, int64_t builtin,
                        const RawValue *arguments, int64_t count) {
  static const Builtin *const *const rows = allBuiltins().data();
  try {
    bool hasWarned = false;
    WarningListener listener([&](auto, auto &) { hasWarned = true; });
    Value result = callChecked(state->machine->settings, *rows[builtin],
                               view(arguments, count));
    return result.isHeap() || hasWarned ? RawValue{} : result.borrow();
  } catch (const Error &) {
    return {};
  } catch (const std::bad_alloc &) {
    return {};
  }
}

/// The same, for one or two arguments, where the one at `index` is first
/// divided by a value that follows them.
RawValue toolc_expr_try_divided(State *state, int64_t builtin,
                                const RawValue *arguments, int64_t count,
                                int64_t index) {
  try {
    Value quotient =
        Value::retain(arguments[index]) / Value::retain(arguments[count]);
    RawValue both[] = {arguments[0], arguments[count - 1]};
    both[index] = quotient.borrow();
    return toolc_expr_try(state, builtin, both, count);
  } catch (const std::bad_alloc &) {
    return {};
  }
}

int64_t toolc_expr_truth(State *state, Where where, uint64_t tag,
                         uint64_t payload) {
  return guarded(state, where, [&](Machine &) {
    return isTrue(Value::retain({tag, payload}));
  });
}

RawValue toolc_expr_call(State *state, Where where, uint64_t tag,
                         uint64_t payload, const RawValue *arguments,
                         int64_t count) {
  const Closure *closure = nullptr;
  int64_t room = 0;
  RawValue result = guarded(state, where, [&](Machine &machine) -> RawValue {
    if (tag != static_cast<uint64_t>(Tag::Function))
      fail(ErrorKind::Type, describe(Value::retain({tag, payload})),
           " cannot be called");
    const auto &function = objectAt<Function>(payload);
    if (typeid(function) != typeid(Closure))
      return machine.hold(
          function.call(machine.settings, view(arguments, count)));
    closure = static_cast<const Closure *>(&function);
    room = closure->admit(machine, where, count);
    return {};
  });
  // No frame that owns anything is left here, so an error may jump past.
  return closure ? closure->entry(
                       state, room,
                       reinterpret_cast<const RawValue *>(closure->captures),
                       arguments)
                 : result;
}

RawValue toolc_expr_closure(State *state, Where where, Entry entry,
                            const char *name, int64_t arity,
                            const RawValue *captures, int64_t count) {
  return guarded(state, where, [&](Machine &machine) {
    auto *closure = new Closure;
    closure->captured.assign(view(captures, count).begin(),
                             view(captures, count).end());
    closure->captures = closure->captured.data();
    closure->entry = entry;
    closure->name = name;
    closure->arity = static_cast<int>(arity);
    return machine.hold(Value::adopt(Tag::Function, closure));
  });
}

/// Gives a closure that has just been made its `Closure::onlyReads`.
void toolc_expr_only_reads(uint64_t closure, const char *cells) {
  objectAt<Closure>(closure).onlyReads = cells;
}

int64_t toolc_expr_may_assign(State *state, const RawValue *values,
                              int64_t count) {
  return guarded(state, state->machine->caller, [&](Machine &machine) {
    return mayAssign(view(values, count), machine.cells);
  });
}

[[noreturn]] void toolc_expr_fail(State *state, Where where, int64_t kind,
                                  const char *message) {
  guarded(state, where,
          [&](Machine &) { fail(static_cast<ErrorKind>(kind), message); });
  __builtin_unreachable();
}

[[noreturn]] void toolc_expr_too_deep(State *state, Where where) {
  guarded(state, where,
          [](Machine &machine) { failOnDepth(machine.maxDepth); });
  __builtin_unreachable();
}

/// Keeps a value alive for compiled code, though its variable may change.
void toolc_expr_hold(State *state, uint64_t tag, uint64_t payload) {
  hold(state, [&] { return Value::retain({tag, payload}); });
}

/// Drops the pool's entries from `size` on, but keeps one value alive.
void toolc_expr_release(State *state, int64_t size, uint64_t tag,
                        uint64_t payload) {
  Value kept = Value::retain({tag, payload});
  state->machine->releaseTo(size);
  hold(state, [&] { return std::move(kept); });
}

void toolc_expr_store(State *state, int64_t cell, int64_t isTopLevel,
                      uint64_t tag, uint64_t payload) {
  state->cells[cell].value = Value::retain({tag, payload});
  if (isTopLevel)
    state->cells[cell].stamp = ++state->clock;
}

RawValue toolc_expr_box(State *state, uint64_t tag, uint64_t payload) {
  return hold(state, [&] {
    auto *box = new Box;
    box->value = Value::retain({tag, payload});
    return Value::adopt(Tag::Internal, box);
  });
}

RawValue toolc_expr_get(State *state, uint64_t box) {
  return hold(state, [&] { return objectAt<Box>(box).value; });
}
void toolc_expr_set(uint64_t box, uint64_t tag, uint64_t payload) {
  objectAt<Box>(box).value = Value::retain({tag, payload});
}

/// Fills `walk` as far as that needs no allocation, for any value.
void toolc_expr_peek(uint64_t tag, uint64_t payload, Walk *walk) {
  Value sequence = Value::retain({tag, payload});
  *walk = {.kind = Walk::Other, .sequence = {tag, payload}};
  if (sequence.isSequence())
    walk->size = static_cast<uint64_t>(sizeOf(sequence));
  if (sequence.is(Tag::Range) && sequence.as<Range>().elementTag != Tag::None) {
    const auto &range = sequence.as<Range>();
    walk->kind =
        range.elementTag == Tag::Integer ? Walk::Integers : Walk::Doubles;
    walk->first = range.start.borrow().payload;
    walk->step = range.step.borrow().payload;
    walk->scale = std::bit_cast<uint64_t>(range.scale);
  } else if (sequence.is(Tag::Vector) && sequence.as<Array>().isFlat()) {
    walk->kind = Walk::Flat;
    walk->first = std::bit_cast<uint64_t>(sequence.as<Array>().data);
    walk->step = static_cast<uint64_t>(sequence.as<Array>().elementTag);
  }
}

void toolc_expr_walk(State *state, Where where, uint64_t tag, uint64_t payload,
                     Walk *walk) {
  guarded(state, where, [&](Machine &machine) {
    RawValue sequence = machine.hold(toSequence(Value::retain({tag, payload})));
    toolc_expr_peek(sequence.tag, sequence.payload, walk);
  });
}

RawValue toolc_expr_element(State *state, Where where, const Walk *walk,
                            int64_t index) {
  return guarded(state, where, [&](Machine &machine) {
    return machine.hold(elementOf(Value::retain(walk->sequence), index));
  });
}

/// Returns the payloads of `count` elements from `index` on, which may be
/// written to `buffer`; or null unless they all have `tag`.
const void *toolc_expr_chunk(const Walk *walk, int64_t index, int64_t count,
                             uint64_t tag, uint64_t *buffer) {
  if (walk->kind == Walk::Flat)
    return walk->step == tag
               ? std::bit_cast<const uint64_t *>(walk->first) + index
               : nullptr;
  if (walk->kind != (tag == static_cast<uint64_t>(Tag::Integer)
                         ? Walk::Integers
                         : Walk::Doubles))
    return nullptr;
  uint64_t first = walk->first, step = walk->step, next = first + index * step;
  if (walk->kind == Walk::Integers) {
    for (int64_t i = 0; i < count; ++i, next += step)
      buffer[i] = next;
    return buffer;
  }
  auto start = std::bit_cast<double>(first),
       stride = std::bit_cast<double>(step),
       scale = std::bit_cast<double>(walk->scale);
  for (int i = 0; i < count; ++i)
    buffer[i] = std::bit_cast<uint64_t>(
        (start + (static_cast<double>(index) + i) * stride) / scale);
  return buffer;
}

/// Starts the reduction `builtin`, or with -1 a vector. The first of the
/// arguments stands for the elements, and is not read.
RawValue toolc_expr_start(State *state, Where where, int64_t builtin,
                          const RawValue *arguments, int64_t count) {
  return guarded(state, where, [&](Machine &machine) {
    if (builtin < 0)
      return machine.hold(Value::adopt(Tag::Internal, new Collector));
    const Builtin &row = *allBuiltins()[builtin];
    return machine.hold(Value::adopt(
        Tag::Internal,
        row.traits
            .accumulate(Call(machine.settings, row, view(arguments, count)))
            .release()));
  });
}

/// As `toolc_expr_start`, for a `Search`. With `takesRows`, what is added makes
/// a matrix, and the search goes through that.
RawValue toolc_expr_search(State *state, Where where, int64_t builtin,
                           const RawValue *arguments, int64_t count,
                           int64_t takesRows) {
  return guarded(state, where, [&](Machine &machine) {
    std::unique_ptr<Search> search = startSearch(Call(
        machine.settings, *allBuiltins()[builtin], view(arguments, count)));
    if (takesRows)
      search = throughRows(std::move(search));
    return machine.hold(Value::adopt(Tag::Internal, search.release()));
  });
}

int64_t toolc_expr_is_settled(uint64_t search) {
  return objectAt<Search>(search).isSettled();
}

/// Takes back the partial result that was lent, if it is not None, adds an
/// element, and lends again.
RawValue toolc_expr_add(State *state, Where where, uint64_t accumulator,
                        uint64_t partialTag, uint64_t partial, uint64_t tag,
                        uint64_t payload) {
  return guarded(state, where, [&](Machine &) {
    auto &into = objectAt<Accumulator>(accumulator);
    if (partialTag)
      into.takeBack(Value::retain({partialTag, partial}));
    into.add(Value::retain({tag, payload}));
    return into.lend().borrow();
  });
}

/// Adds doubles to a vector that is being collected.
void toolc_expr_extend(State *state, Where where, uint64_t collector,
                       const double *values, int64_t count) {
  guarded(state, where, [&](Machine &) {
    ArrayBuilder &builder = objectAt<Collector>(collector).builder;
    if (builder.accepts(Tag::Double))
      std::copy_n(values, count, builder.extend<double>(Tag::Double, count));
    else
      std::for_each_n(values, count, [&](double value) {
        builder.append(Value::real(value));
      });
  });
}

/// Refuses at once a vector that is sure to pass the limit.
void toolc_expr_expect(State *state, Where where, int64_t count) {
  guarded(state, where, [&](Machine &) { checkElementCount(count, "vector"); });
}

RawValue toolc_expr_finish(State *state, Where where, uint64_t accumulator,
                           uint64_t partialTag, uint64_t partial,
                           int64_t count) {
  return guarded(state, where, [&](Machine &machine) {
    auto &from = objectAt<Accumulator>(accumulator);
    if (partialTag)
      from.takeBack(Value::retain({partialTag, partial}));
    Value result = from.finish(count);
    return machine.hold(machine.settings.floating && result.is(Tag::Fraction)
                            ? Value::real(toDouble(result))
                            : result);
  });
}

/// An argument for another language's function, as the 8 bytes of a `type`.
/// `percent` is a `plan::PercentReading`, and `unit` is what the parameter
/// declares, or empty.
uint64_t toolc_expr_export(State *state, Where where, int64_t type,
                           int64_t percent, const char *name, const char *unit,
                           uint64_t tag, uint64_t payload) {
  return guarded(state, where, [&](Machine &) -> uint64_t {
    Value value = Value::retain({tag, payload}), plain = toPlain(value);
    if (*unit && (value.is(Tag::Quantity) || value.is(Tag::Percent)))
      return std::bit_cast<uint64_t>(argumentFor(value, name, unit));
    auto wanted = static_cast<plan::ValueType>(type);
    auto reading = static_cast<plan::PercentReading>(percent);
    if (value.is(Tag::Percent) && reading == plan::PercentReading::Unclear)
      fail(ErrorKind::Type, plan::explainUnclearPercent(name));
    if (value.is(Tag::Percent) && reading == plan::PercentReading::AsWritten)
      plain = Value::real(writtenNumberOf(value));
    if (wanted == plan::ValueType::Str && value.is(Tag::String))
      return std::bit_cast<uint64_t>(value.as<String>().text.c_str());
    if (wanted == plan::ValueType::Bool && plain.isNumber())
      return isTrue(plain);
    if (wanted == plan::ValueType::I64 && isWhole(plain) &&
        roundNumber(plain, Rounding::Floor).is(Tag::Integer))
      return roundNumber(plain, Rounding::Floor).borrow().payload;
    if (wanted <= plan::ValueType::F32 && plain.isNumber())
      return std::bit_cast<uint64_t>(toDouble(plain));
    fail(ErrorKind::Type, name, " takes ", quote(nameOf(wanted)), ", not ",
         plain.isNumber() ? briefText(value) : describe(value));
  });
}

RawValue toolc_expr_import_text(State *state, Where where, const char *text) {
  return guarded(state, where, [&](Machine &machine) {
    return machine.hold(makeString(text));
  });
}

RawValue toolc_expr_import_quantity(State *state, Where where, double number,
                                    const char *unit) {
  return guarded(state, where, [&](Machine &machine) {
    return machine.hold(outputIn(Value::real(number), unit));
  });
}

/// What `toolc_omm_trap` is in a program that mathexpr runs.
[[noreturn]] void toolc_expr_trap(const char *line) {
  State *state = Machine::current().state;
  toolc_expr_fail(state, state->foreignWhere,
                  static_cast<int64_t>(ErrorKind::Domain), line);
}

} // extern "C"

void *calc::findAbiFunction(std::string_view name) {
#define FIND(suffix)                                                           \
  if (name == "toolc_expr_" #suffix)                                           \
  return reinterpret_cast<void *>(toolc_expr_##suffix)
  FIND(apply);
  FIND(apply2);
  FIND(try);
  FIND(try_divided);
  FIND(truth);
  FIND(call);
  FIND(closure);
  FIND(only_reads);
  FIND(may_assign);
  FIND(fail);
  FIND(too_deep);
  FIND(hold);
  FIND(release);
  FIND(store);
  FIND(box);
  FIND(get);
  FIND(set);
  FIND(peek);
  FIND(walk);
  FIND(element);
  FIND(chunk);
  FIND(start);
  FIND(search);
  FIND(is_settled);
  FIND(add);
  FIND(extend);
  FIND(expect);
  FIND(finish);
  FIND(export);
  FIND(import_text);
  FIND(import_quantity);
  FIND(trap);
  return nullptr;
}

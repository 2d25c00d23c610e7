// Reductions that look for an element.

#pragma once

#include "runtime/expr/Search.h"
#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

/// Where `sought` first is in a vector or a range, or -1.
Value indexIn(const Value &sequence, const Value &sought);

/// Whether any element is `Sought`, or with `Negated` whether none is.
template <bool Sought, bool Negated>
struct Any : Search {
  explicit Any(const Call &) {}

  void add(const Value &element) override {
    found |= isTrue(element) == Sought;
  }
  void addEach(const Value &container) override {
    if (!container.is(Tag::Range))
      return Search::addEach(container);
    // The only false element that a range can have is one zero.
    int64_t zeros = signOf(indexIn(container, 0)) >= 0;
    found |= Sought ? sizeOf(container) > zeros : zeros > 0;
  }
  bool isSettled() const override { return found; }
  Value finish(int64_t) override { return Value::boolean(found != Negated); }

  bool found = false;
};

struct First : Search {
  explicit First(const Call &) {}

  void add(const Value &element) override {
    if (!isSettled())
      kept = element;
  }
  bool isSettled() const override { return !kept.isNone(); }
  Value finish(int64_t count) override {
    checkIndex(0, Value::integer(count));
    return kept;
  }

  Value kept;
};

/// Where the second argument first is, or with `IsTest` whether it is there.
template <bool IsTest>
struct Find : Search {
  explicit Find(const Call &from) : sought(from[1]) {}

  void add(const Value &element) override {
    found = found || equal(element, sought);
    passed += !found;
  }
  bool isSettled() const override { return found; }
  Value finish(int64_t) override {
    return IsTest ? Value::boolean(found) : Value::integer(found ? passed : -1);
  }

  Value sought;
  int64_t passed = 0;
  bool found = false;
};

} // namespace toolc::calc

#pragma once

#include "runtime/expr/builtins/Families.h"

#include <algorithm>

namespace toolc::calc {

/// Puts `items` in ascending order of their keys, with NaN last. The keys are
/// numbers and quantities, or else strings. Ties keep their order.
template <typename Item, typename KeyOf>
void sortByKey(const Call &call, std::vector<Item> &items, const KeyOf &keyOf) {
  auto hasText = [&](const Item &item) { return keyOf(item).is(Tag::String); };
  if (std::ranges::all_of(items, hasText)) {
    std::ranges::stable_sort(items, {}, [&](const Item &item) -> auto & {
      return keyOf(item).template as<String>().text;
    });
    return;
  }
  auto nans = std::ranges::stable_partition(items, [&](const Item &item) {
    return !isNan(magnitudeOf(call.asAmount(keyOf(item))));
  });
  std::stable_sort(items.begin(), nans.begin(),
                   [&](const Item &a, const Item &b) {
                     return compare(keyOf(a), keyOf(b)) < 0;
                   });
}

} // namespace toolc::calc

// How mathexpr's operations warn. A warning changes no value, and is the same
// at every optimisation level, so the compiler folds nothing that warns.

#pragma once

#include <functional>
#include <string>

namespace toolc::calc {

/// Builds a message, which is lowercase and has no final period. Most warnings
/// are repeats that nobody reads, so it is called only on demand.
using Wording = std::function<std::string()>;

/// Tells this thread's latest listener, if it has one. `name` is that of a row
/// of mathexpr's diagnostics, and is never freed.
void warn(std::string_view name, const Wording &wording);

/// Hears this thread's warnings for as long as it lives.
class WarningListener {
public:
  using Hear = std::function<void(std::string_view name, const Wording &)>;

  explicit WarningListener(Hear hear);
  WarningListener(const WarningListener &) = delete;
  ~WarningListener();

private:
  friend void warn(std::string_view name, const Wording &wording);

  Hear hear;
  WarningListener *outer;
};

} // namespace toolc::calc

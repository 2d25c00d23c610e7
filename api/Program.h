#pragma once

#include "api/Context.h"
#include "languages/mathexpr/host/Program.h"

/// Compiled code of one language. Calls come from any thread.
struct toolc_program {
  using Arguments = std::span<const toolc_value *const>;

  virtual ~toolc_program() = default;

  /// `entry` may be null.
  virtual std::optional<toolc_value>
  call(const char *entry, Arguments arguments,
       toolc::Diagnostics &diagnostics) const = 0;
  virtual toolc_batch *findBatch(const char *plan,
                                 toolc::Diagnostics &diagnostics) const;
  virtual bool callWithDoubles(const double *arguments, double &result,
                               toolc::Diagnostics &diagnostics) const;

  toolc::Formula formula = nullptr;
};

namespace toolc::library {

/// Each takes a compilation of one unit, and returns null on failure.
std::unique_ptr<toolc_program> loadPlans(Compilation &compilation);
std::unique_ptr<toolc_program> loadOmm(Compilation &compilation);
std::unique_ptr<toolc_program>
loadMathexpr(Compilation &compilation, const toolc_context &context,
             std::span<const std::string> variables);

} // namespace toolc::library

#pragma once

#include "driver/HostValue.h"
#include "driver/Signature.h"
#include "frontend/Diagnostics.h"

#include <span>

namespace toolc {

/// Compiled code in this process, which lives as long as this does. It may be
/// called from many threads at once.
class Program {
public:
  using Arguments = std::span<const HostValue *const>;
  /// Runs a function over columns, and returns how many rows failed.
  using Batch = int64_t (*)(int64_t rows, const void *const *inputs,
                            void *const *outputs, int32_t *statuses);
  /// Returns 0, unless `callWithDoubles` must be called instead.
  using Formula = int64_t (*)(const double *arguments, double *result);

  virtual ~Program() = default;

  std::span<const Signature> signatures() const { return functions; }

  /// Calls the function `entry`, or the program's usual one if that is empty.
  /// Gives nothing, and reports why, if the call fails.
  virtual std::optional<HostValue> call(std::string_view entry,
                                        Arguments arguments,
                                        Diagnostics &diagnostics) const = 0;

  // A program that lacks one of these fails, and reports nothing.

  /// JSON that lives as long as the program.
  virtual const char *findDescription(std::string_view entry,
                                      Diagnostics &diagnostics) const {
    return nullptr;
  }
  virtual Batch findBatch(std::string_view entry,
                          Diagnostics &diagnostics) const {
    return nullptr;
  }
  /// Takes a double for each variable.
  virtual bool callWithDoubles(const double *arguments, double &result,
                               Diagnostics &diagnostics) const {
    return false;
  }
  Formula formula = nullptr;

protected:
  explicit Program(std::vector<Signature> functions)
      : functions(std::move(functions)) {}

private:
  std::vector<Signature> functions;
};

} // namespace toolc

// Compiles plans into this process.

#pragma once

#include "backend/Jit.h"
#include "dialects/plan/IR/Outline.h"
#include "driver/Compilation.h"
#include "runtime/plan/Plan.h"

#include <map>

namespace toolc {

/// The plans of a compilation that has reached `Stage::Dialect`, in order.
std::vector<plan::Description> describePlans(Compilation &compilation);

/// The same plans with no more than their names and what their parameters
/// declare, which is enough to choose one. It inlines no calls.
std::vector<plan::Description> describeHeads(Compilation &compilation);

/// The declarations of the units that are lowered plans, for `Lowered.h`.
std::vector<mlir::ModuleOp> loweredPlanModules(Compilation &compilation);

/// By a plan's name, the unit that defines it, at `Stage::Dialect`.
std::map<std::string, const Unit *> unitsOfPlans(Compilation &compilation);

/// Adds every plan of the standard library.
void addLibraryPlans(Compilation &compilation);

/// Hides every plan but `name`, which saves lowering them. It may still call
/// them.
void keepPlan(Compilation &compilation, std::string_view name);

/// Plans in memory. Their code lives as long as this does.
struct LoadedPlans {
  /// What the plans will be used for, which is all that is compiled.
  enum class Use : uint8_t {
    Single = 1,
    Batch = 2,
    Both = Single | Batch,
    /// One call, and its trace.
    Sheet = Single | 4,
    SweptSheet = Sheet | Batch
  };

  /// Returns null on failure. `steady` lists, in order, parameters of the only
  /// plan that will have one value in all the rows of each batch.
  static std::unique_ptr<LoadedPlans> load(Compilation &compilation, Use use,
                                           llvm::ArrayRef<size_t> steady = {});

  Jit jit;
  std::vector<plan::Plan> plans;
  /// One for each plan, with its origin, if the plans are for sheets.
  std::vector<plan::Outline> outlines;
};

} // namespace toolc

// How a pass tells of its work: remarks at a place in the source, for
// `--remarks`, and counts, for `--mlir-pass-statistics`.
//
//   TOOLC_STATISTIC(numVectorized, "vectorize-maps", "Maps with a vector
//   loop");
//   ...
//   ++numVectorized;
//   common::remarkPassed(map.getLoc(), "vectorize-maps",
//                        "vectorised, " + Twine(lanes) + " rows at a time");

#pragma once

#include "mlir/IR/Location.h"
#include "llvm/ADT/Statistic.h"
#include "llvm/ADT/Twine.h"

/// Defines a counter, at file scope, of the pass whose flag is `pass`. Use this
/// and not TableGen's `statistics`, which a release build of MLIR compiles to
/// nothing.
#define TOOLC_STATISTIC(variable, pass, description)                           \
  static llvm::TrackingStatistic variable = {pass, #variable, description}

namespace toolc::common {

/// Whether anyone listens. Ask before working out a reason that is costly.
bool remarksEnabled(mlir::MLIRContext *context);

/// Says that `pass`, named by its flag, optimised what is at `location`. The
/// `message` is for the source's author: lowercase, in the language's terms,
/// and with no full stop. It is not built unless remarks are enabled.
void remarkPassed(mlir::Location location, llvm::StringRef pass,
                  const llvm::Twine &message);

/// As `remarkPassed`, for an optimisation that was not made. The `message` says
/// why: "not vectorised, because it holds a loop".
void remarkMissed(mlir::Location location, llvm::StringRef pass,
                  const llvm::Twine &message);

} // namespace toolc::common

// Source ranges as MLIR locations, and back.

#pragma once

#include "frontend/SourceFile.h"

#include "mlir/IR/Location.h"

namespace toolc {

/// Makes the locations of one source.
class Locations {
public:
  Locations(mlir::MLIRContext *context, const SourceFile &source);

  /// A `FileLineColRange`.
  mlir::Location operator()(SourceRange range) const;

private:
  const SourceFile &source;
  mlir::StringAttr file;
};

/// The range of `source` that `location` stands for, if it is in that file.
std::optional<SourceRange> findRange(mlir::Location location,
                                     const SourceFile &source);

} // namespace toolc

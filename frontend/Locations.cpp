#include "frontend/Locations.h"

#include "mlir/IR/BuiltinAttributes.h"

using namespace mlir;

namespace toolc {

Locations::Locations(MLIRContext *context, const SourceFile &source)
    : source(source), file(StringAttr::get(context, source.name())) {}

Location Locations::operator()(SourceRange range) const {
  LineColumn begin = source.locate(range.begin), end = source.locate(range.end);
  return FileLineColRange::get(file, begin.line, begin.column, end.line,
                               end.column);
}

std::optional<SourceRange> findRange(Location location,
                                     const SourceFile &source) {
  auto range = location->findInstanceOf<FileLineColRange>();
  if (!range || range.getFilename() != source.name())
    return std::nullopt;
  return SourceRange{
      source.offsetOf({range.getStartLine(), range.getStartColumn()}),
      source.offsetOf({range.getEndLine(), range.getEndColumn()})};
}

} // namespace toolc

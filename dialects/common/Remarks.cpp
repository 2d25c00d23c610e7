#include "dialects/common/Remarks.h"

#include "mlir/IR/Remarks.h"

using namespace mlir;

namespace toolc::common {

bool remarksEnabled(MLIRContext *context) {
  return context->getRemarkEngine() != nullptr;
}

/// MLIR's filters select by category, so each pass is a category.
static remark::RemarkOpts optionsFor(StringRef pass) {
  return remark::RemarkOpts::name("toolc").category(pass);
}

void remarkPassed(Location location, StringRef pass, const Twine &message) {
  if (auto pending = remark::passed(location, optionsFor(pass)))
    pending << StringRef(message.str());
}

void remarkMissed(Location location, StringRef pass, const Twine &message) {
  if (auto pending = remark::missed(location, optionsFor(pass)))
    pending << StringRef(message.str());
}

} // namespace toolc::common

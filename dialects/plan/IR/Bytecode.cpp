#include "dialects/plan/IR/Bytecode.h"

#include "dialects/plan/IR/Plan.h"

using namespace mlir;

namespace toolc::plan {

/// Bytecode with no version is from before plans had units.
static constexpr uint64_t currentVersion = 1;

void PlanBytecode::writeVersion(DialectBytecodeWriter &writer) const {
  writer.writeVarInt(currentVersion);
}

std::unique_ptr<DialectVersion>
PlanBytecode::readVersion(DialectBytecodeReader &reader) const {
  uint64_t version = 0;
  if (failed(reader.readVarInt(version)))
    return nullptr;
  if (version <= currentVersion)
    return std::make_unique<DialectVersion>();
  reader.emitError("its plans are from a later release of toolc");
  return nullptr;
}

namespace {

/// This and `Writer` take the same calls, so that one list serves both.
struct Reader {
  template <typename Kind>
  void required(Kind &attribute) {
    isSound = isSound && succeeded(stream.readAttribute(attribute));
  }
  template <typename Kind>
  void optional(Kind &attribute) {
    isSound = isSound && succeeded(stream.readOptionalAttribute(attribute));
  }
  /// An optional attribute that came with version 1.
  template <typename Kind>
  void gained(Kind &attribute) {
    if (succeeded(stream.getDialectVersion<PlanDialect>()))
      optional(attribute);
  }

  DialectBytecodeReader &stream;
  bool isSound = true;
};

struct Writer {
  void required(Attribute attribute) { stream.writeAttribute(attribute); }
  void optional(Attribute attribute) {
    stream.writeOptionalAttribute(attribute);
  }
  void gained(Attribute attribute) { optional(attribute); }

  DialectBytecodeWriter &stream;
};

} // namespace

static void transfer(auto &stream, DefOp::Properties &plan) {
  stream.optional(plan.arg_attrs);
  stream.required(plan.formulas);
  stream.required(plan.meta);
  stream.optional(plan.origin);
  stream.required(plan.parameters);
  stream.optional(plan.res_attrs);
  stream.required(plan.sym_name);
  stream.gained(plan.summary);
  stream.gained(plan.includes);
  stream.gained(plan.sym_visibility);
}

static void transfer(auto &stream, OutputOp::Properties &output) {
  stream.required(output.label);
  stream.required(output.name);
  stream.optional(output.unit);
  stream.gained(output.isQuantity);
}

/// For a const or a let.
template <typename Properties>
  requires requires(Properties binding) { binding.note; }
static void transfer(auto &stream, Properties &binding) {
  stream.required(binding.name);
  stream.required(binding.text);
  stream.gained(binding.note);
}

#define TOOLC_DEFINE_ENCODING(Op)                                              \
  LogicalResult Op::readProperties(DialectBytecodeReader &stream,              \
                                   OperationState &state) {                    \
    Reader reader{stream};                                                     \
    transfer(reader, state.getOrAddProperties<Properties>());                  \
    return success(reader.isSound);                                            \
  }                                                                            \
  void Op::writeProperties(DialectBytecodeWriter &stream) {                    \
    Writer writer{stream};                                                     \
    transfer(writer, getProperties());                                         \
  }

TOOLC_DEFINE_ENCODING(DefOp)
TOOLC_DEFINE_ENCODING(ConstOp)
TOOLC_DEFINE_ENCODING(LetOp)
TOOLC_DEFINE_ENCODING(OutputOp)

} // namespace toolc::plan

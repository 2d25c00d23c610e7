// Calls a formula in this process, and builds one ahead of time.

#include "backend/Jit.h"
#include "driver/LanguageBuilder.h"
#include "driver/Program.h"
#include "examples/rpn/Rpn.h"

#include "mlir/IR/BuiltinOps.h"

namespace toolc::rpn {
namespace {

class RpnProgram : public Program {
public:
  explicit RpnProgram(Signature signature) : Program({std::move(signature)}) {}

  std::optional<HostValue> call(std::string_view entry, Arguments arguments,
                                Diagnostics &diagnostics) const override {
    std::vector<double> numbers;
    for (const HostValue *argument : arguments)
      if (argument->kind == HostValue::Kind::Double ||
          argument->kind == HostValue::Kind::Integer)
        numbers.push_back(argument->number);
    size_t count = signatures().front().parameters.size();
    if (!entry.empty() || arguments.size() != count ||
        numbers.size() != count) {
      diagnostics.report(diag::usage,
                         concat("this formula takes no entry, and ",
                                countOf(count, "number")));
      return std::nullopt;
    }
    return HostValue::from(evaluate(numbers.data()));
  }

  Jit jit;
  double (*evaluate)(const double *) = nullptr;
};

class RpnBuilder : public LanguageBuilder {
  bool hasProgram() const override { return true; }

  bool prepare(BuildState &build, bool isProgram) override {
    if (build.options.artifact == Artifact::Wasm)
      return build.refuse("rpn cannot be built as WebAssembly");
    build.exports.emplace_back(evaluateSymbol);
    build.exports.emplace_back(aritySymbol);
    build.header.declarations +=
        concat("double ", evaluateSymbol, "(const double *arguments);\n",
               "int64_t ", aritySymbol, "(void);\n");
    return !isProgram || build.linkRuntime("rpn");
  }
};

} // namespace

std::unique_ptr<Program> loadProgram(Compilation &compilation) {
  if (!compilation.advanceTo(Stage::Dialect))
    return nullptr;
  const HostType f64{HostType::Kind::F64, "f64"};
  Signature signature{.results = {f64}};
  if (auto names = compilation.moduleOf(compilation.units().front())
                       ->getAttrOfType<mlir::ArrayAttr>(parametersAttr))
    for (llvm::StringRef name : names.getAsValueRange<mlir::StringAttr>())
      signature.parameters.push_back({name.str(), f64});

  auto program = std::make_unique<RpnProgram>(std::move(signature));
  const std::string symbols[] = {std::string(evaluateSymbol)};
  auto addresses = compilation.loadInto(program->jit, {}, symbols);
  if (!addresses)
    return nullptr;
  program->evaluate =
      reinterpret_cast<decltype(program->evaluate)>(addresses->front());
  return program;
}

std::unique_ptr<LanguageBuilder> createBuilder(Compilation &) {
  return std::make_unique<RpnBuilder>();
}

} // namespace toolc::rpn

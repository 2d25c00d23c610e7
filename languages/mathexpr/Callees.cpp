#include "languages/mathexpr/Callees.h"

#include "driver/HostValue.h"

namespace toolc::mathexpr {

std::vector<ForeignFunction>
foreignFunctions(std::span<const Signature> callees) {
  std::vector<ForeignFunction> functions;
  for (const Signature &callee : callees) {
    ForeignFunction function{.name = callee.name,
                             .symbol = callee.symbol,
                             .messages = callee.messageSymbol};
    bool isCallable = callee.convention != Signature::Convention::None;
    auto isPassed = [&](const HostType &type) {
      bool hasSize = type.wordCount() > 0;
      isCallable &= !hasSize || (type.kind != HostType::Kind::Struct &&
                                 type.kind != HostType::Kind::Pointer);
      return hasSize;
    };
    for (const Signature::Parameter &parameter : callee.parameters)
      if (isPassed(parameter.type))
        function.parameters.push_back(
            {parameter.name, parameter.type.name,
             parameter.defaultValue
                 ? HostValue::from(*parameter.defaultValue).toRuntime()
                 : calc::Value(),
             parameter.percent, parameter.type.unit});
    for (const HostType &result : callee.results) {
      if (isPassed(result)) {
        function.outputs.push_back(result.name);
        function.outputUnits.push_back(result.unit);
      }
    }
    if (isCallable)
      functions.push_back(std::move(function));
  }
  return functions;
}

} // namespace toolc::mathexpr

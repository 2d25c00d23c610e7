#include "runtime/plan/Plan.h"

#include <chrono>

namespace toolc::plan {

Response Plan::execute(const Arguments &arguments) const {
  auto bound = bind(description, arguments);
  if (auto *failure = std::get_if<Failure>(&bound))
    return std::move(*failure);
  return execute(std::get<std::vector<Scalar>>(bound));
}

Response Plan::execute(std::span<const Scalar> inputs) const {
  std::vector<Slot> in, out(description.outputs.size());
  for (const Scalar &value : inputs)
    in.push_back(toSlot(value));

  Slot witness{};
  auto start = std::chrono::steady_clock::now();
  int64_t status = explain(in.data(), out.data(), &witness);
  std::chrono::duration<double, std::milli> elapsed =
      std::chrono::steady_clock::now() - start;
  if (status != 0)
    return failedCheck(description, status, witness,
                       hint ? hint(in.data()) : 0);

  Success success{&description, {}, elapsed.count()};
  for (size_t i = 0; i < out.size(); ++i)
    success.outputs.push_back(fromSlot(out[i], description.outputs[i].type));
  return success;
}

} // namespace toolc::plan

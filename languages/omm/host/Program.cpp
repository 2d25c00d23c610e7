// omm as a host calls it.

#include "languages/omm/host/Functions.h"
#include "languages/omm/host/Host.h"
#include "languages/omm/host/Words.h"
#include "runtime/support/Guard.h"

namespace toolc::omm {
namespace {

class OmmProgram : public toolc::Program {
public:
  OmmProgram(std::vector<Signature> functions,
             std::unique_ptr<LoadedFunctions> loaded)
      : Program(std::move(functions)), loaded(std::move(loaded)) {}

  std::optional<HostValue> call(std::string_view entry, Arguments values,
                                Diagnostics &diagnostics) const override {
    std::span<const Signature> all = signatures();
    if (entry.empty())
      entry = all.size() == 1 ? std::string_view(all[0].name) : "main";
    auto function = std::ranges::find(all, entry, &Signature::name);
    if (function == all.end()) {
      diagnostics.report(diag::undefinedName,
                         "there is no function " + quote(entry));
      return std::nullopt;
    }
    auto arguments = packArguments(*function, values, diagnostics);
    if (!arguments)
      return std::nullopt;

    std::vector<uint64_t> result = roomForResult(*function);
    EntryPoint code = loaded->entries[function - all.begin()];
    if (std::optional<Fault> fault =
            runGuarded([&] { code(arguments->data(), result.data()); })) {
      diagnostics.report(
          {fault->isOverflow ? "stack_overflow" : "trap", Severity::Error},
          fault->message);
      return std::nullopt;
    }
    return unpackResult(*function, result);
  }

private:
  std::unique_ptr<LoadedFunctions> loaded;
};

} // namespace

std::unique_ptr<toolc::Program> loadProgram(Compilation &compilation) {
  if (!compilation.advanceTo(Stage::Dialect))
    return nullptr;
  std::vector<Signature> functions = signatures(compilation);
  auto loaded = LoadedFunctions::load(compilation, {}, functions);
  if (!loaded)
    return nullptr;
  return std::make_unique<OmmProgram>(std::move(functions), std::move(loaded));
}

} // namespace toolc::omm

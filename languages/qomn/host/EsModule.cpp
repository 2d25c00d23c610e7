#include "driver/Replaceable.h"
#include "languages/qomn/host/Interfaces.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc {

namespace embedded {
std::string_view planLoader(), planLoaderTypes();
} // namespace embedded

static std::string banner() { return concat("// ", builtTextBanner, "\n\n"); }

static std::string asUrl(std::string_view fileName) {
  std::string url = "./";
  for (char c : fileName)
    url += llvm::isAlnum(c) || c == '.' || c == '-' || c == '_'
               ? std::string(1, c)
               : '%' + llvm::toHex(llvm::StringRef(&c, 1));
  return url;
}

// Names hold only letters, digits and `_`. Labels are read from the
// WebAssembly.
static std::string literalOf(std::string_view name) {
  std::string text;
  JsonWriter(text).string(name);
  return text;
}

std::string writeEsModule(std::span<const plan::Description> plans,
                          std::string_view fileName) {
  std::string names;
  for (const plan::Description &plan : plans)
    names += concat(names.empty() ? "" : ", ", literalOf(plan.name));
  return concat(banner(), "const FILE = \"", asUrl(fileName),
                "\";\nconst PLANS = [", names, "];\n\n",
                embedded::planLoader());
}

static std::string_view typeOf(plan::ValueType type) {
  constexpr std::string_view names[] = {"number", "number", "number | bigint",
                                        "boolean", "string"};
  return names[static_cast<int>(type)];
}

std::string writeEsModuleTypes(std::span<const plan::Description> plans) {
  std::string text = concat(banner(), "export interface Plans {\n");
  for (const plan::Description &plan : plans) {
    text += concat("  ", literalOf(plan.name), ": {\n    inputs: {\n");
    for (const plan::Parameter &parameter : plan.parameters)
      text += concat("      ", literalOf(parameter.name),
                     parameter.defaultValue ? "?: " : ": ",
                     typeOf(parameter.type), ";\n");
    text += "    };\n    outputs: {\n";
    for (const plan::Output &output : plan.outputs)
      text += concat("      ", literalOf(output.name), ": Output<",
                     typeOf(output.type), ">;\n");
    text += "    };\n  };\n";
  }
  return concat(text, "}\n\n", embedded::planLoaderTypes());
}

} // namespace toolc

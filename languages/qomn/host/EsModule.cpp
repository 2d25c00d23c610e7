#include "driver/Replaceable.h"
#include "languages/qomn/host/Interfaces.h"
#include "runtime/plan/Percent.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc {

namespace embedded {
std::string_view planLoader(), planLoaderTypes(), planUnitReader();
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

static std::string literalOf(std::string_view name) {
  std::string text;
  JsonWriter(text).string(name);
  return text;
}

/// Lists the parameters with no unit whose names say how to read `6.5%`.
static std::string listPercents(std::span<const plan::Description> plans) {
  std::string text;
  JsonWriter json(text);
  json.object([&] {
    for (const plan::Description &plan : plans) {
      for (const plan::Parameter &parameter : plan.parameters) {
        plan::PercentReading reading = percentReadingOf(parameter);
        bool isUnclear = reading == plan::PercentReading::Unclear;
        if (parameter.unit.empty() &&
            (isUnclear || reading == plan::PercentReading::AsWritten))
          json.key(concat(plan.name, '.', parameter.name))
              .string(isUnclear ? "unclear" : "number");
      }
    }
  });
  return text;
}

static bool takesUnits(const plan::Description &plan) {
  return llvm::any_of(plan.parameters, [](const plan::Parameter &parameter) {
    return !parameter.unit.empty();
  });
}

std::string writeEsModule(std::span<const plan::Description> plans,
                          std::string_view fileName) {
  std::string names;
  for (const plan::Description &plan : plans)
    names += concat(names.empty() ? "" : ", ", literalOf(plan.name));
  return concat(banner(), "const FILE = \"", asUrl(fileName),
                "\";\nconst PLANS = [", names,
                "];\nconst PERCENTS = ", listPercents(plans), ";\n\n",
                embedded::planLoader(),
                llvm::any_of(plans, takesUnits)
                    ? concat("\nconst UNITS = ", writeUnitData(), ";\n\n",
                             embedded::planUnitReader())
                    : "");
}

static std::string_view typeOf(plan::ValueType type) {
  constexpr std::string_view names[] = {"number", "number", "number | bigint",
                                        "boolean", "string"};
  return names[static_cast<int>(type)];
}

static std::string declareInput(const plan::Parameter &parameter) {
  // TypeScript is slow with a larger union.
  constexpr size_t mostChoices = 1000;
  std::string type(typeOf(parameter.type)), comment;
  if (!parameter.unit.empty())
    type += " | string";
  if (!parameter.choices.empty() && parameter.choices.size() <= mostChoices)
    type = llvm::join(llvm::map_range(parameter.choices, literalOf), " | ");
  if (!parameter.unit.empty() || parameter.low || parameter.high)
    comment =
        concat("      ", cComment(formatType(parameter)).insert(1, "*"), '\n');
  return concat(comment, "      ", literalOf(parameter.name),
                parameter.defaultValue ? "?: " : ": ", type, ";\n");
}

std::string writeEsModuleTypes(std::span<const plan::Description> plans) {
  std::string text = concat(banner(), "export interface Plans {\n");
  for (const plan::Description &plan : plans) {
    text += concat("  ", literalOf(plan.name), ": {\n    inputs: {\n");
    for (const plan::Parameter &parameter : plan.parameters)
      text += declareInput(parameter);
    text += "    };\n    outputs: {\n";
    for (const plan::Output &output :
         std::span(plan.outputs).first(plan.declaredOutputCount()))
      text += concat("      ", literalOf(output.name), ": Output<",
                     typeOf(output.type), ">;\n");
    if (!plan.verifications.empty())
      text += "    };\n    verifications: {\n";
    for (const plan::Verification &verification : plan.verifications)
      text +=
          concat("      ", literalOf(verification.name), ": Verification;\n");
    text += "    };\n  };\n";
  }
  return concat(text, "}\n\n", embedded::planLoaderTypes());
}

} // namespace toolc

#include "tools/toolc/serve/SheetPages.h"

#include "runtime/support/Url.h"
#include "workbench/sheet/Compose.h"
#include "workbench/sheet/Document.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

namespace toolc::serve {

Reply refusalPage(unsigned status, std::string_view reason) {
  return {status,
          concat(R"(<!doctype html>
<html lang=en>
<meta charset=utf-8>
<meta name=viewport content="width=device-width, initial-scale=1">
<title>No sheet</title>
<body style="font: 16px/1.5 system-ui, sans-serif; max-width: 46em; margin: 2em auto; padding: 0 1em">
<h1>There is no sheet</h1>
<p>)",
                 workbench::escapeHtml(reason),
                 "</p>\n<p><a href=\"../\">The plans</a></p>\n</html>\n"),
          htmlType};
}

/// A name or a value, as a form writes it in a URL.
static std::string decodeFormText(std::string text) {
  std::ranges::replace(text, '+', ' ');
  return decodePercents(text);
}

std::variant<SheetQuery, Reply> SheetQuery::parse(const plan::Description &plan,
                                                  std::string_view query) {
  SheetQuery parsed;
  for (llvm::StringRef pair : llvm::split(query, '&')) {
    if (pair.empty())
      continue;
    std::string name = decodeFormText(pair.split('=').first.str()),
                text = decodeFormText(pair.split('=').second.str());
    if (!llvm::json::isUTF8(name) || !llvm::json::isUTF8(text))
      return refusalPage(400, "the query is not UTF-8");
    if (llvm::StringRef key = name; key.consume_front("field.")) {
      parsed.fields.emplace_back(trim(key), trim(text));
      continue;
    }

    auto parameter =
        std::ranges::find(plan.parameters, name, &plan::Parameter::name);
    if (parameter == plan.parameters.end())
      return refusalPage(400, unknownInput(plan, name).summary);
    if (llvm::is_contained(llvm::make_first_range(parsed.arguments.named),
                           name))
      return refusalPage(400, quote(name) + " is given twice");
    // A form sends a box that was left empty, too.
    if (trim(text).empty() && parameter->type != plan::ValueType::Str)
      continue;
    auto value = convert(plan, *parameter, plan::Word{text});
    if (auto *failure = std::get_if<plan::Failure>(&value))
      return refusalPage(400, failure->summary);
    parsed.arguments.named.emplace_back(name, std::get<plan::Scalar>(value));
  }
  return parsed;
}

SheetPages::SheetPages(CompileOptions options)
    : compilation(std::move(options), diagnostics) {}

void SheetPages::load() {
  if (compilation.advanceTo(Stage::Dialect)) {
    units = unitsOfPlans(compilation);
    loaded = LoadedPlans::load(compilation, LoadedPlans::Use::Sheet);
  }
  if (loaded)
    return;
  failure = "the plan could not be compiled";
  for (const Diagnostic &diagnostic : diagnostics.take())
    if (diagnostic.kind.severity != Severity::Warning)
      failure = diagnostic.message;
}

Reply SheetPages::answer(const std::string &name, const SheetQuery &query) {
  constexpr std::string_view noSteps =
      "a sheet needs a plan's source, or a file of its IR at the stage `mlir`";
  if (compilation.units().empty())
    return refusalPage(500, noSteps);
  if (!loaded && failure.empty())
    load();
  if (!loaded)
    return refusalPage(500, failure);
  for (auto [plan, outline] :
       llvm::zip_equal(loaded->plans, loaded->outlines)) {
    if (plan.description.name != name)
      continue;
    // The sheet itself shows where a picture is left out.
    Diagnostics ignored;
    auto composed =
        workbench::composeSheet(plan, outline, query.arguments, ignored);
    if (auto *missing = std::get_if<plan::Failure>(&composed))
      return refusalPage(400, missing->summary);
    const Unit &unit = *units.at(name);
    return {200,
            writeDocument(std::get<workbench::Sheet>(composed),
                          {.file = {unit.source, /*isIr=*/!unit.tree},
                           .fields = query.fields},
                          ignored),
            htmlType};
  }
  return refusalPage(500, noSteps);
}

} // namespace toolc::serve

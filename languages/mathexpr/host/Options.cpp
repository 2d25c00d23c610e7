#include "driver/Digits.h"
#include "languages/mathexpr/Mathexpr.h"
#include "languages/mathexpr/host/Host.h"

namespace toolc::mathexpr {

using enum LanguageOption::Scope;
using enum LanguageOption::Effect;

static constexpr std::string_view notMathexpr =
    "this is not a mathexpr program";

static constexpr LanguageOption table[] = {
    {.name = "--angle",
     .valueName = "UNIT",
     .help = "Plain angles are in `rad` (the default) or `deg`",
     .scope = Compiling,
     .effect = OnSource,
     .ignoredSince = notMathexpr,
     .set =
         [](LanguageOptions &options, const std::string &value) {
           options.get<Options>().settings.degrees = value == "deg";
         },
     .choices = "rad deg"},
    {.name = "--float",
     .help = "Compute with doubles, not exact numbers",
     .scope = Compiling,
     .effect = OnSource,
     .ignoredSince = notMathexpr,
     .set =
         [](LanguageOptions &options, const std::string &) {
           options.get<Options>().settings.floating = true;
         }},
    {.name = "--no-implicit",
     .help = "Refuse implicit products such as `2x`",
     .scope = Compiling,
     .effect = OnSource,
     .ignoredSince = notMathexpr,
     .set =
         [](LanguageOptions &options, const std::string &) {
           options.get<Options>().implicitProducts = false;
         }},
    {.name = "--max-depth",
     .valueName = "N",
     .help = "How deep calls may nest; 1000 by default",
     .scope = Compiling,
     .effect = OnRun,
     .ignoredSince = notMathexpr,
     .set =
         [](LanguageOptions &options, const std::string &value) {
           options.get<RunOptions>().maxDepth = std::stoll(value);
         },
     .range = {{1, calc::Machine::greatestDepth}}},
    {.name = "--digits",
     .valueName = "N",
     .help = "Show this many significant digits",
     .scope = Compiling,
     .effect = OnRun,
     .ignoredSince = notMathexpr,
     .set =
         [](LanguageOptions &options, const std::string &value) {
           options.get<DigitsOption>().count = std::stoll(value);
         },
     .range = {{1, 17}}},
    {.name = "--decimals",
     .valueName = "N",
     .help = "Show this many decimal places",
     .scope = Compiling,
     .effect = OnRun,
     .ignoredSince = notMathexpr,
     .set =
         [](LanguageOptions &options, const std::string &value) {
           options.decimals = std::stoll(value);
         },
     .range = {{0, 10000}}},
    {.name = "--with",
     .valueName = "FILE",
     .help = "Make this file's plans or omm functions callable",
     .scope = Compiling,
     .effect = NamesFile,
     .ignoredSince = notMathexpr,
     .set =
         [](LanguageOptions &options, const std::string &value) {
           options.calleePaths.push_back(value);
         },
     .isRepeatable = true},
};

std::span<const LanguageOption> optionTable() { return table; }

} // namespace toolc::mathexpr

#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Host.h"

namespace toolc::qomn {

using enum LanguageOption::Scope;
using enum LanguageOption::Effect;

static constexpr std::string_view notAPlan = "this is not a plan";

constexpr LanguageOption planOption = {
    .name = "--plan",
    .valueName = "NAME",
    .help = "Which plan, if the file has several",
    .scope = Running,
    .effect = OnRun,
    .ignoredSince = notAPlan,
    .set = [](LanguageOptions &options, const std::string &value) {
      options.get<RunOptions>().plan = value;
    }};

constexpr LanguageOption inputOption = {
    .name = "--input",
    .valueName = "FILE.json",
    .help = "Read a plan's inputs from a JSON object",
    .scope = Running,
    .effect = NamesFile,
    .ignoredSince = notAPlan,
    .set = [](LanguageOptions &options, const std::string &value) {
      options.get<RunOptions>().inputPath = value;
    }};

static constexpr LanguageOption table[] = {
    {.name = "--compat",
     .help = "Accept the forms that published plans use beyond QOMN 2.2",
     .scope = Reading,
     .effect = OnSource,
     .ignoredSince = "no file holds a plan",
     .set = [](LanguageOptions &options,
               const std::string &) { options.get<Options>().compat = true; }},
    planOption,
    inputOption,
    {.name = "--digits", .scope = Running, .effect = OnRun},
    {.name = "--decimals", .scope = Running, .effect = OnRun},
    {.name = "--rows",
     .valueName = "N",
     .help = "The rows in each batch of a plan; 1024 by default",
     .scope = Measuring,
     .effect = OnRun,
     .ignoredSince = notAPlan,
     .set =
         [](LanguageOptions &options, const std::string &value) {
           options.get<RunOptions>().rows = std::stoll(value);
         },
     .range = {{1, 100'000'000}}},
};

std::span<const LanguageOption> optionTable() { return table; }

} // namespace toolc::qomn

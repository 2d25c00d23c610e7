#include "dialects/plan/IR/Builtins.h"
#include "languages/qomn/host/Plans.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Constants.h"
#include "runtime/units/Table.h"
#include "tools/toolc-docs/Pages.h"
#include "workbench/sheet/Sheet.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::docs {

using workbench::escapeMarkdown;

static std::string start(std::string_view title,
                         std::string_view introduction) {
  return concat("<!-- Written by `./dev generate`. -->\n# ", title, "\n\n",
                introduction, '\n');
}

static std::string row(const std::vector<std::string> &cells) {
  std::string line = "|";
  for (const std::string &cell : cells)
    line += concat(' ', llvm::join(llvm::split(cell, '|'), "\\|"), " |");
  return line + '\n';
}

static std::string table(const std::vector<std::string> &titles) {
  return concat('\n', row(titles),
                row(std::vector<std::string>(titles.size(), "---")));
}

static std::string code(std::string_view text) {
  return text.empty() ? "" : concat('`', text, '`');
}

std::string commandsPage() {
  std::string page = start(
      "Commands", "[Using toolc](../usage.md) has what all commands share. "
                  "Each group of flags is listed once, at the end.");
  std::string groups;
  auto describe = [](const Flag &flag) {
    return row(
        {code(trim(concat(flag.names, ' ', flag.valueName))), flag.help});
  };
  for (const CommandEntry &entry : allCommands()) {
    std::string own;
    std::vector<std::string> shared;
    for (const Flag &flag : flagsOf(entry)) {
      if (flag.group == Flags().currentGroup) {
        own += describe(flag);
        continue;
      }
      if (!llvm::is_contained(shared, flag.group))
        shared.push_back(flag.group);
      if (std::string heading = concat("\n### ", flag.group, '\n');
          groups.find(heading) == std::string::npos)
        groups += heading + table({"Flag", "Meaning"});
      if (groups.find(describe(flag)) == std::string::npos)
        groups += describe(flag);
    }
    page += concat("\n## `toolc ", entry.name, ' ', entry.operands, "`\n\n",
                   entry.summary, ", as in ", code(entry.example), ".\n",
                   own.empty() ? "" : table({"Flag", "Meaning"}), own,
                   "\nGroups: ", llvm::join(shared, ", "), ".\n");
  }
  return concat(page, "\n## Groups of flags\n", groups);
}

std::string diagnosticsPage() {
  std::string page =
      start("Diagnostics", "These names never change. An error gives exit "
                           "status 1, bad usage 2, and a shortage 3.");
#undef TOOLC_DIAGNOSTIC
#define TOOLC_DIAGNOSTIC(identifier, name, severity, summary)                  \
  page += row({code(name), #severity, summary});
  auto section = [&](std::string_view title) {
    page += concat("\n## ", title, '\n', table({"Name", "Kind", "When"}));
  };
  section("Any language");
#include "frontend/Diagnostics.def"
#include "workbench/Diagnostics.def"
  section("QOMN");
#include "languages/qomn/Diagnostics.def"
  section("omm");
#include "languages/omm/Diagnostics.def"
  section("mathexpr");
#include "languages/mathexpr/Diagnostics.def"
  return page;
}

static std::string functionRow(const calc::Builtin &builtin) {
  std::vector<std::string> marks, aliases;
  if (builtin.traits.elementWise)
    marks.emplace_back("each");
  if (builtin.traits.yields)
    marks.emplace_back("yields");
  for (const calc::Builtin &alias : calc::builtinAliases())
    if (alias.original == &builtin)
      aliases.push_back(code(alias.name));
  return row({code(builtin.signature()), std::string(builtin.help),
              llvm::join(marks, ", "), llvm::join(aliases, ", ")});
}

std::string functionsPage() {
  std::string page =
      start("mathexpr's functions and constants",
            "`?` marks an optional parameter, and `…` one that may repeat. A "
            "function marked "
            "*each* works on every element of a vector or matrix. One that "
            "*yields* gives way to anything else that a program means by its "
            "name, and so does every name under *Also*.");
  for (const calc::BuiltinFamily &family : calc::builtinFamilies()) {
    if (family.title.empty())
      continue;
    page += concat("\n## ", family.title, '\n',
                   table({"Function", "Gives", "", "Also"}));
    for (const calc::Builtin &builtin : family.builtins)
      page += functionRow(builtin);
  }
  page +=
      "\n## Constants\n\nThe physical ones are written only with `#`. Those "
      "that are measured are CODATA's values of 2022.\n" +
      table({"Name", "Is", "Value", ""});
  for (const calc::Constant &constant : calc::constants())
    page +=
        row({code(concat(constant.needsMark ? "#" : "", constant.name)),
             constant.help == constant.number ? "" : std::string(constant.help),
             code(trim(concat(constant.number, ' ', constant.unit))),
             constant.yields && !constant.needsMark ? "yields" : ""});
  return page;
}

/// The rows of each family, those of the first edition first.
static std::string unitTables() {
  llvm::MapVector<llvm::StringRef, std::string> tables;
  for (auto edition : {units::Edition::First, units::Edition::Second}) {
    for (const units::Family &family : families(edition)) {
      for (const units::Row &unit : family.rows) {
        const char *prefixes[] = {"", "all", "kilo and up"};
        llvm::StringRef definition = unit.definition;
        definition.consume_back(" 1");
        tables[family.description] +=
            row({code(unit.names), code(unit.symbols),
                 definition.starts_with('#') ? "a base unit" : code(definition),
                 prefixes[unit.prefixes],
                 edition == units::Edition::First ? "" : "yes"});
      }
    }
  }
  std::string text;
  for (const auto &[description, rows] : tables)
    text +=
        concat("\n## Units of ", description, '\n',
               table({"Names", "Symbols", "Is", "Prefixes", "Yields"}), rows);
  return text;
}

std::string unitsPage() {
  std::string page = start(
      "Units",
      "Letter case matters. A space may stand for `_`, and `square`, `sq`, "
      "`cubic`, `cu`, `squared` and `cubed` go with any unit. "
      "[Writing units](../units.md) gives the rest of the syntax. In mathexpr, "
      "a word that *yields* is a unit only if it "
      "[names nothing else](../quantities.md#a-unit-with-a-variables-name).");
  page += concat(unitTables(), "\n## Abbreviations\n",
                 table({"Word", "Is", "Yields"}));
  for (auto edition : {units::Edition::First, units::Edition::Second})
    for (auto [word, meaning] : abbreviations(edition))
      page += row({code(word), code(meaning),
                   edition == units::Edition::First ? "" : "yes"});
  page += "\n## Prefixes\n\nThe binary ones go only with units of data.\n" +
          table({"Name", "Symbols", "Factor"});
  for (const units::Prefix &prefix : units::prefixes())
    page += row({code(prefix.name), code(prefix.symbol),
                 concat(std::to_string(prefix.base), '^',
                        std::to_string(prefix.exponent))});
  return page;
}

static std::string reasonsOf(const plan::Builtin &builtin) {
  return llvm::join(
      llvm::map_range(builtin.domain, [](auto &rule) { return rule.reason; }),
      "; ");
}

std::string qomnBuiltinsPage() {
  const std::string failure = "A `math_error` for";
  std::string operators = table({"Operator", "Gives", failure}),
              functions = table({"Function", "Gives", failure});
  for (const plan::Builtin &builtin : plan::builtins()) {
    auto describe = [&](std::string_view usage) {
      return row({code(usage), std::string(builtin.help), reasonsOf(builtin)});
    };
    const std::vector<std::string_view> &names = builtin.parameters;
    if (!builtin.symbol.empty())
      operators +=
          describe(names.size() == 1
                       ? concat(builtin.symbol, names[0])
                       : concat(names[0], ' ', builtin.symbol, ' ', names[1]));
    if (builtin.isFunction)
      functions +=
          describe(concat(builtin.name, '(', llvm::join(names, ", "), ')'));
  }
  return concat(
      start("QOMN's operators and functions",
            "Every operation is [correctly rounded](../determinism.md). "
            "[QOMN](../qomn.md#expressions) gives the operators' precedence."),
      "\n## Operators\n", operators, "\n## Functions\n", functions);
}

/// A table of a plan's inputs, outputs and verifications.
static std::string interfaceOf(const plan::Description &plan) {
  std::string text = table({"", "Name", "Meaning", "Type", "Default"});
  for (const plan::Parameter &parameter : plan.parameters) {
    std::string meaning = parameter.note;
    for (const auto &[index, choice] : llvm::enumerate(parameter.choices))
      meaning += concat(index == 0 ? ": " : ", ", code(choice));
    text += row(
        {"in", code(parameter.name), meaning, code(plan::formatType(parameter)),
         parameter.defaultValue ? plan::formatScalar(*parameter.defaultValue)
                                : ""});
  }
  for (const plan::Output &output :
       std::span(plan.outputs).first(plan.declaredOutputCount()))
    text += row({"out", code(output.name),
                 output.unit ? concat(output.label, ", in ", *output.unit)
                             : output.label,
                 code(plan::nameOf(output.type)), ""});
  for (const plan::Verification &check : plan.verifications)
    text += row({"verify", code(check.name),
                 check.source ? concat(check.label, " (", *check.source, ')')
                              : check.label,
                 "", ""});
  return text;
}

std::string libraryPage() {
  std::string page = start("The standard library",
                           "Use a plan's name wherever a file goes. `toolc "
                           "plans --source NAME` prints its source. "
                           "Each has a limited scope: check that it suits "
                           "your case and your code of practice.");
  Diagnostics diagnostics;
  Compilation compilation({}, diagnostics);
  addLibraryPlans(compilation);
  compilation.advanceTo(Stage::Dialect);
  std::string domain;
  for (const plan::Description &plan : describePlans(compilation)) {
    if (std::exchange(domain, plan.metaField("domain")) !=
        plan.metaField("domain"))
      page += concat("\n## ", domain, '\n');
    page += concat("\n### ", code(plan.name), "\n\n");
    for (std::string_view key : {"standard", "source", "note"})
      page += plan.metaField(key).empty()
                  ? ""
                  : concat(key == "standard" ? "" : " ",
                           escapeMarkdown(plan.metaField(key)), '.');
    page += "\n\n";
    for (const auto &[name, formula] : plan.formulas)
      page += concat("- ", name, ": ", code(formula), '\n');
    page += interfaceOf(plan);
  }
  return page;
}

} // namespace toolc::docs

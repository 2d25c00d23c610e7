#include "tools/toolc/SourceFlags.h"

#include "driver/Languages.h"
#include "frontend/Files.h"
#include "languages/mathexpr/Mathexpr.h"
#include "languages/mathexpr/host/Program.h"
#include "languages/omm/Omm.h"
#include "languages/qomn/Library.h"
#include "languages/qomn/Qomn.h"
#include "runtime/support/Spelling.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace toolc {

void SourceFlags::declareReading(Flags &flags) {
  flags.group("Source");
  flags.add(
      "-x", "LANG", language,
      "The language, whatever the extension: qomn, omm, mathexpr or mlir");
  flags.add("--compat", compat,
            "Accept the forms that published plans use beyond QOMN 2.2");
}

/// A flag that takes passes' names, with commas between, as `mlir-opt`'s does.
static void declarePasses(Flags &flags, std::string name,
                          std::vector<std::string> &passes, std::string help) {
  flags.add(std::move(name), "PASS", passes, std::move(help));
  flags.all.back().set = [&passes](const std::string &list) {
    std::set<std::string> known = passNames();
    for (llvm::StringRef pass : llvm::split(list, ',')) {
      if (known.contains(passes.emplace_back(pass)))
        continue;
      std::optional<std::string> closest = closestSpelling(pass, known);
      return concat("takes a pass, and there is no ", quote(pass), "; ",
                    closest ? concat("did you mean ", quote(*closest), '?')
                            : "they are " + llvm::join(known, ", "));
    }
    return std::string();
  };
}

void SourceFlags::declareCompiling(Flags &flags) {
  flags.group("Compilation");
  flags.add("-O", "LEVEL", optLevel, 0, 3,
            "How hard to optimise, from 0 to 3. No result changes");
  Instrumentation &debug = instrumentation;
  flags.group("Debugging passes");
  flags.add("--mlir-print-ir-before-all", debug.printBeforeAll,
            "Print the IR before each pass");
  flags.add("--mlir-print-ir-after-all", debug.printAfterAll,
            "Print the IR after each pass");
  declarePasses(flags, "--mlir-print-ir-before", debug.printBefore,
                "Print the IR before this pass");
  declarePasses(flags, "--mlir-print-ir-after", debug.printAfter,
                "Print the IR after this pass");
  flags.add("--mlir-print-ir-after-change", debug.printOnlyChanges,
            "Print after a pass only if it changed the IR");
  flags.add("--mlir-print-debuginfo", debug.printLocations,
            "Print the IR with its locations");
  flags.add("--mlir-timing", debug.time,
            "Report the time that each pass takes");
  flags.add("--verify-each", debug.verifyEach, "Verify the IR after each pass");

  debug.printed = &printedPasses;
  flags.afterwards.emplace_back([&debug](Console &console) {
    for (const std::string &pass :
         llvm::concat<std::string>(debug.printBefore, debug.printAfter))
      if (debug.printed && debug.printed->insert(pass).second)
        console.warn(
            diag::ignoredFlag,
            concat("no IR was printed for ", quote(pass),
                   ", which does not run on this program at this level"));
    if (!debug.printAfterAll && debug.printAfter.empty())
      console.ignore({"--mlir-print-ir-after-change"},
                     "no flag prints the IR after a pass");
  });
}

void SourceFlags::declareMathexpr(Flags &flags) {
  flags.group("mathexpr");
  flags.add("--angle", "UNIT", angle,
            "Plain angles are in `rad` (the default) or `deg`", {"rad", "deg"});
  flags.add("--float", floating, "Compute with doubles, not exact numbers");
  flags.add("--no-implicit", noImplicit,
            "Refuse implicit products such as `2x`");
  flags.add("--max-depth", "N", maxDepth, 1, calc::Machine::greatestDepth,
            "How deep calls may nest; 1000 by default");
  flags.add("--decimals", "N", decimals, 0, 10000,
            "Show this many decimal places");
  flags.add("--with", "FILE", callees,
            "Make this file's plans or omm functions callable");
}

void SourceFlags::declareTarget(Flags &flags) {
  flags.group("Target");
  flags.add("--target", "TRIPLE", target,
            "x86_64-linux-gnu, aarch64-linux-gnu or wasm32");
  flags.add("--cpu", "NAME", cpu,
            "A CPU such as x86-64-v3, or `native` for this one");
}

void SourceFlags::declareLinking(Flags &flags) {
  flags.group("Linking");
  flags.add("-l", "NAME", link.libraries, "Link with this library");
  flags.add("-L", "FOLDER", link.searchPaths, "Look for libraries here too");
}

CompileOptions SourceFlags::options() const {
  CompileOptions options{.optLevel =
                             static_cast<unsigned>(optLevel.value_or(2)),
                         .instrumentation = instrumentation};
  options.frontend.get<qomn::Options>().compat = compat;
  options.frontend.get<mathexpr::Options>() = {{angle == "deg", floating},
                                               !noImplicit};
  return options;
}

Unit *SourceFlags::load(Compilation &compilation,
                        const std::string &path) const {
  return compilation.load(path, language.value_or(""));
}

bool isLinkerInput(std::string_view path) {
  std::string extension = extensionOf(path);
  bool isVersion = !extension.empty() && extension.find_first_not_of(
                                             "0123456789") == std::string::npos;
  return extension == "o" || extension == "a" || extension == "so" ||
         (isVersion && path.find(".so.") != std::string_view::npos);
}

bool SourceFlags::loadAll(Compilation &compilation, Operands paths) {
  bool allFound = true;
  for (const std::string &path : paths) {
    if (!isLinkerInput(path))
      allFound &= load(compilation, path) != nullptr;
    else if (readFile(path, 1, compilation.diagnostics))
      link.files.push_back(path);
    else
      allFound = false;
  }
  return allFound;
}

bool SourceFlags::loadCallees(Compilation &compilation) {
  for (const std::string &path : callees) {
    if (findLanguage(extensionOf(path)) == &mathexpr::language()) {
      compilation.diagnostics.report(
          diag::usage, "`--with` takes plans and omm, not " + quote(path));
      return false;
    }
  }
  // `-x` is about the program.
  llvm::SaveAndRestore restore(language, std::optional<std::string>());
  return loadAll(compilation, callees);
}

bool SourceFlags::prepareMathexpr(Compilation &compilation) {
  return llvm::none_of(
             compilation.units(),
             [](const Unit &unit) { return unit.is(mathexpr::language()); }) ||
         (loadCallees(compilation) && exposeToMathexpr(compilation));
}

bool SourceFlags::warnOfIgnored(Compilation &compilation, Operands others,
                                Console &console) const {
  auto isLoaded = [&](const Language &language) {
    return llvm::any_of(compilation.units(),
                        [&](const Unit &unit) { return unit.is(language); });
  };
  bool hasMathexpr = isLoaded(mathexpr::language());
  auto mayUse = [&](const Language &language) {
    auto mayBeIt = [&](const std::string &path) {
      std::string extension = extensionOf(path);
      return findLanguage(extension) == &language || extension == "mlir";
    };
    return isLoaded(language) || llvm::any_of(others, mayBeIt) ||
           (hasMathexpr && llvm::any_of(callees, mayBeIt));
  };

  if (!hasMathexpr) {
    for (const std::string &path : callees)
      if (!qomn::findLibraryPlan(path) &&
          !readFile(path, 1, console.diagnostics))
        return false;
    console.ignore({"--angle", "--float", "--no-implicit", "--max-depth",
                    "--decimals", "--with"},
                   "this is not a mathexpr program");
  }
  if (llvm::all_of(
          compilation.units(),
          [](const Unit &unit) { return unit.stage == Stage::Dialect; }) &&
      others.empty() && callees.empty())
    console.ignore({"--angle", "--float", "--no-implicit", "--compat", "-g"},
                   "it bears on source, and this is printed IR");
  if (!mayUse(qomn::language()))
    console.ignore({"--compat"}, "no file holds a plan");
  if (!mayUse(omm::language())) {
    console.ignore({"-g"}, "only omm has debug information");
    if (link.files.empty())
      console.ignore({"-l", "-L"}, "only omm calls libraries");
  }
  return true;
}

std::vector<std::string> SourceFlags::inputsWith(Operands operands) const {
  std::vector<std::string> all = callees;
  llvm::append_range(all, operands);
  for (const std::string &folder : link.searchPaths)
    for (const std::string &name : link.libraries)
      for (std::string_view extension : {".so", ".a"})
        all.push_back(concat(folder, "/lib", name, extension));
  return all;
}

bool SourceFlags::selectTarget(Compilation &compilation,
                               const std::string &triple) const {
  llvm::Expected<Target> selected =
      Target::select(target.value_or(triple), cpu.value_or(""));
  if (!selected) {
    compilation.diagnostics.report(diag::unknownTarget,
                                   toString(selected.takeError()));
    return false;
  }
  compilation.options.target = *selected;
  return true;
}

} // namespace toolc

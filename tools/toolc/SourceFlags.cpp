#include "tools/toolc/SourceFlags.h"

#include "frontend/Files.h"
#include "frontend/OutputFile.h"
#include "languages/Linked.h"
#include "runtime/support/Spelling.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace toolc {

using Scope = LanguageOption::Scope;
using Effect = LanguageOption::Effect;

void SourceFlags::declareReading(Flags &flags) {
  std::vector<std::string> names = linkedLanguages().names();
  names.emplace_back("mlir");
  flags.group("Source");
  flags.add("-x", "LANG", language,
            "The language, whatever the extension: " + listWords(names, "or"));
  declareOptions(flags, Scope::Reading);
}

void SourceFlags::declareOptions(Flags &flags, Scope scope) {
  for (const Language *owner : linkedLanguages()) {
    for (const LanguageOption &option : owner->info.options) {
      if (option.scope != scope)
        continue;
      Declared &row = declared.emplace_back(owner, &option);
      if (!option.set)
        continue;
      if (scope == Scope::Compiling)
        flags.group(std::string(owner->info.name));
      flags.add(option, [this, &row](const std::string &value) {
        row.values.push_back(value);
        row.option->set(languageOptions, value);
      });
    }
  }
}

void declareForms(Flags &flags, bool &json, bool &text) {
  flags.add("--json", json,
            "Print JSON, as a plan does when it is not on a terminal");
  flags.add("--text", text, "Print text for people");
  flags.afterwards.emplace_back([&json](Console &console) {
    if (json)
      console.ignore({"--text"}, "`--json` is given too");
  });
}

/// A flag that takes passes' names, with commas between, as `mlir-opt`'s does.
static void declarePasses(Flags &flags, std::string name,
                          std::vector<std::string> &passes, std::string help) {
  flags.add(std::move(name), "PASS", passes, std::move(help));
  flags.all.back().set = [&passes](const std::string &list) {
    std::set<std::string> known = passNames(linkedLanguages());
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
  flags.add("--remarks", remarks,
            "Say what was vectorised or specialised, or why not, and which "
            "checks were removed");
  flags.beforehand.emplace_back([this](Console &console) {
    instrumentation.remarks = remarks ? &console : nullptr;
  });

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
  flags.add("--mlir-print-op-generic", debug.printGeneric,
            "Print the IR in its generic form");
  flags.add("--dump-pass-pipeline", debug.dumpPipeline,
            "Print the passes that ran, as a pipeline for toolc-opt");
  flags.add("--mlir-pass-statistics", debug.statistics,
            "Report what each pass counted");
  flags.add("--mlir-pass-pipeline-crash-reproducer", "FILE",
            debug.reproducerPath,
            "If a pass fails or crashes, write its input and pipeline here");
  flags.add("--mlir-pass-pipeline-local-reproducer", debug.localReproducer,
            "Cut that pipeline down to the one pass");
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
    if (!debug.reproducerPath)
      console.ignore({"--mlir-pass-pipeline-local-reproducer"},
                     "no flag names a file for the reproducer");
  });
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
  return {.languages = linkedLanguages(),
          .language = languageOptions,
          .optLevel = static_cast<unsigned>(optLevel.value_or(2)),
          .instrumentation = instrumentation};
}

Unit *SourceFlags::load(Compilation &compilation,
                        const std::string &path) const {
  if (const auto &reproducer = instrumentation.reproducerPath;
      reproducer &&
      wouldOverwrite(*reproducer, {&path, 1}, compilation.diagnostics))
    return nullptr;
  return compilation.load(path, language.value_or(""));
}

std::variant<Unit *, ExitStatus>
SourceFlags::loadProgram(Compilation &compilation, const std::string &path,
                         const RunRequest &request, Console &console) const {
  for (const Language *each : linkedLanguages())
    if (const SourceLibrary *library = each->info.library; library && !language)
      if (auto status = library->answerMissing(path, request, console))
        return *status;
  if (Unit *unit = load(compilation, path))
    return unit;
  return console.printDiagnostics();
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

bool SourceFlags::loadFurther(Compilation &compilation, Operands paths) {
  llvm::SaveAndRestore restore(language, std::optional<std::string>());
  return loadAll(compilation, paths);
}

bool SourceFlags::loadCallees(Compilation &compilation) {
  if (!compilation.anyLanguage(&LanguageTraits::callsOthers))
    return true;
  const Languages &all = linkedLanguages();
  for (const std::string &path : languageOptions.calleePaths) {
    if (const Language *callee = all.find(extensionOf(path));
        callee && !callee->info.traits.isCallable) {
      compilation.diagnostics.report(
          diag::usage, concat("`--with` takes ",
                              all.listThose(&LanguageTraits::isCallable,
                                            &LanguageInfo::noun),
                              ", not ", quote(path)));
      return false;
    }
  }
  return loadFurther(compilation, languageOptions.calleePaths);
}

void SourceFlags::ignoreOptions(Effect effect, std::string_view reason,
                                Console &console) const {
  for (const Declared &row : declared)
    if (row.option->effect == effect)
      console.ignore({row.option->name}, reason);
}

/// Whether `path`, which is the value of a flag, names something to read.
static bool isReadable(const std::string &path, Diagnostics &diagnostics) {
  return path == "-" || linkedLanguages().findInLibraries(path) ||
         readFile(path, 1, diagnostics);
}

bool SourceFlags::warnOfIgnored(Compilation &compilation, Operands others,
                                Console &console) const {
  const Languages &all = linkedLanguages();
  const std::vector<std::string> &callees = languageOptions.calleePaths;
  std::vector<const Language *> loaded = compilation.languagesInUse();
  bool loadsCallees = compilation.anyLanguage(&LanguageTraits::callsOthers);
  auto mayUse = [&](const Language *language) {
    auto mayBeIt = [&](const std::string &path) {
      std::string extension = extensionOf(path);
      return all.find(extension) == language || namesIr(extension);
    };
    return llvm::is_contained(loaded, language) ||
           llvm::any_of(others, mayBeIt) ||
           (loadsCallees && llvm::any_of(callees, mayBeIt));
  };
  auto isHeeded = [&](const Declared &row) {
    switch (row.option->scope) {
    case Scope::Reading:
      return mayUse(row.language);
    case Scope::Compiling:
      return llvm::is_contained(loaded, row.language);
    case Scope::Running:
    case Scope::Measuring:
      break;
    }
    return compilation.units().front().is(*row.language);
  };
  auto isIgnored = [&](const Declared &row) {
    return !row.values.empty() &&
           llvm::none_of(declared, [&](const Declared &same) {
             return same.option->name == row.option->name && isHeeded(same);
           });
  };

  for (const Declared &row : llvm::make_filter_range(declared, isIgnored)) {
    if (row.option->effect == Effect::NamesFile)
      for (const std::string &path : row.values)
        if (!isReadable(path, console.diagnostics))
          return false;
    if (row.option->scope != Scope::Reading)
      console.ignore({row.option->name}, row.option->ignoredSince);
  }
  if (llvm::all_of(
          compilation.units(),
          [](const Unit &unit) { return unit.stage >= Stage::Dialect; }) &&
      others.empty() && callees.empty()) {
    constexpr std::string_view reason =
        "it bears on source, and this is printed IR";
    ignoreOptions(Effect::OnSource, reason, console);
    console.ignore({"-g"}, reason);
  }
  for (const Declared &row : llvm::make_filter_range(declared, isIgnored))
    console.ignore({row.option->name}, row.option->ignoredSince);

  auto ignoreWithout = [&](bool LanguageTraits::*trait,
                           std::initializer_list<std::string_view> flags,
                           std::string_view what) {
    if (llvm::none_of(all, [&](const Language *language) {
          return language->info.traits.*trait && mayUse(language);
        }))
      console.ignore(flags, concat("only ", all.listThose(trait), ' ', what));
  };
  ignoreWithout(&LanguageTraits::hasDebugInfo, {"-g"}, "has debug information");
  if (link.files.empty())
    ignoreWithout(&LanguageTraits::callsC, {"-l", "-L"}, "calls libraries");
  return true;
}

std::vector<std::string> includedPaths(Compilation &compilation) {
  std::vector<std::string> all;
  for (const Unit &unit : compilation.units())
    if (unit.checked)
      llvm::append_range(all, unit.checked->includedPaths());
  return all;
}

std::vector<std::string>
SourceFlags::inputsWith(Operands operands, Compilation &compilation) const {
  std::vector<std::string> all = languageOptions.calleePaths;
  llvm::append_range(all, operands);
  llvm::append_range(all, includedPaths(compilation));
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

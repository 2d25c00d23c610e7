#include "driver/Build.h"
#include "driver/Languages.h"
#include "driver/Replaceable.h"
#include "frontend/OutputFile.h"
#include "languages/Linked.h"
#include "tools/toolc/Formats.h"
#include "tools/toolc/SourceFlags.h"

#include <algorithm>
#include <filesystem>

namespace toolc {
namespace {

struct Kind {
  std::string_view name, extension;
  Artifact artifact;
  std::string_view description;
};
constexpr Kind kinds[] = {
    {"exe", "", Artifact::Executable, "a Linux executable"},
    {"obj", "o", Artifact::Object, "an ELF object"},
    {"static", "a", Artifact::Static, "a static library"},
    {"shared", "so", Artifact::Shared, "a Linux shared library"},
    {"wasm", "wasm", Artifact::Wasm, "a WebAssembly module"}};

class Build : public Command {
  void declare(Flags &flags) override {
    flags.add("-o,--output", "OUT", output,
              "The file to write. A header or ES module goes beside it");
    flags.add(
        "--emit", "KIND", emit,
        "exe, obj, static, shared or wasm; by default from OUT's extension",
        {"exe", "obj", "static", "shared", "wasm"});
    flags.add("--force", isForced,
              "Replace files even if no build of this kind wrote them");
    flags.add("-g", debugInfo,
              "Add DWARF debug information, and default to -O0");
    source.declareReading(flags);
    source.declareOptions(flags, LanguageOption::Scope::Compiling);
    source.declareTarget(flags);
    source.declareLinking(flags);
    source.declareCompiling(flags);
  }

  Artifact artifact() const {
    const Kind *kind =
        emit ? std::ranges::find(kinds, *emit, &Kind::name)
             : std::ranges::find(kinds, extensionOf(*output), &Kind::extension);
    if (kind != std::end(kinds))
      return kind->artifact;
    return isLinkerInput(*output) ? Artifact::Shared : Artifact::Executable;
  }

  ExitStatus run(Operands operands, Console &console) override {
    if (!output || output == "-")
      return console.failUsage(
          "`toolc build` needs `-o` and the name of a file to write");
    if (linkedLanguages().find(extensionOf(*output)))
      return console.failUsage(concat(quote(*output),
                                      " is named like a source file; "
                                      "give `-o` another name"));
    if (!checkExtension(console))
      return console.printDiagnostics();
    bool isWasm = artifact() == Artifact::Wasm;
    Compilation compilation(source.options(), console.diagnostics);
    compilation.options.language.debugInfo = debugInfo;
    if (!source.selectTarget(compilation, isWasm ? "wasm32" : "") ||
        !source.loadAll(compilation, operands) ||
        !source.loadCallees(compilation))
      return console.printDiagnostics();
    if (isWasm !=
        (compilation.target().architecture == Target::Architecture::Wasm32))
      return console.failUsage(
          "the target wasm32 and a `.wasm` output (`--emit wasm`) go together");
    if (compilation.units().empty())
      return console.failUsage("`toolc build` needs a source file");
    if (!source.warnOfIgnored(compilation, {}, console))
      return console.printDiagnostics();
    if (artifact() != Artifact::Executable && artifact() != Artifact::Shared)
      console.ignore({"-l", "-L"}, "libraries belong to the final link");
    if (llvm::StringRef(source.target.value_or("")).contains("musl") &&
        (artifact() == Artifact::Executable ||
         (artifact() == Artifact::Shared &&
          compilation.anyLanguage(&LanguageTraits::callsC))))
      return console.failUsage("toolc links only with the GNU C library; for "
                               "musl, build an `.o` and link it yourself");
    debugInfo &= compilation.anyLanguage(&LanguageTraits::hasDebugInfo);
    compilation.options.optLevel = source.optLevel.value_or(debugInfo ? 0 : 2);

    std::vector<BuiltFile> files = build(
        compilation, {artifact(), std::filesystem::path(*output).filename(),
                      source.link, !source.cpu, debugInfo});
    write(files, source.inputsWith(operands, compilation), console.diagnostics);
    return console.printDiagnostics();
  }

  std::string_view description() const {
    return std::ranges::find(kinds, artifact(), &Kind::artifact)->description;
  }

  /// Refuses an extension that promises another kind of file, unless a flag
  /// insists on it. `--force` insists on a name, but not on a system.
  bool checkExtension(Console &console) const {
    std::string_view format = formatNamedBy(*output),
                     own = std::ranges::find(kinds, artifact(), &Kind::artifact)
                               ->extension;
    if (format.empty() || extensionOf(*output) == own)
      return true;
    if (emit || (isForced && format == "a source file")) {
      console.warn(diag::misleadingName,
                   concat(quote(*output), " is named as ", format,
                          ", but will be ", description()));
      return true;
    }
    return requireFormat(
        *output, {},
        concat("toolc builds only Linux executables (with no extension), `.o`, "
               "`.a`, `.so` and `.wasm`; to keep the name, add `--emit`",
               format == "a source file" ? " or `--force`" : ""),
        console.diagnostics);
  }

  /// Reports it if what is at `path` is someone's own work.
  bool mayReplace(const std::string &path, bool isArtifact,
                  Diagnostics &diagnostics) const {
    if (isForced || OutputFile::isStream(path) ||
        isReplaceable(path,
                      isArtifact ? std::optional(artifact()) : std::nullopt))
      return true;
    diagnostics.report(diag::foreignFile,
                       concat("the build would replace ", quote(path),
                              ", which ",
                              isArtifact ? concat("is not ", description())
                                         : "toolc did not write",
                              "; give `-o` another name, or add `--force`"));
    return false;
  }

  /// Replaces no file until every one is written.
  void write(const std::vector<BuiltFile> &files, Operands inputs,
             Diagnostics &diagnostics) const {
    std::vector<OutputFile> written;
    for (const BuiltFile &file : files) {
      bool isArtifact = file.extension.empty();
      // Nothing belongs beside `/dev/null`.
      if (!isArtifact && OutputFile::isStream(*output))
        continue;
      std::filesystem::path path = *output;
      if (!isArtifact && path.replace_extension(file.extension) == *output)
        path += file.extension;
      if (wouldOverwrite(path, inputs, diagnostics) ||
          !mayReplace(path, isArtifact, diagnostics))
        return;
      bool runs = isArtifact && (artifact() == Artifact::Executable ||
                                 artifact() == Artifact::Shared);
      auto opened = OutputFile::create(path, diagnostics,
                                       runs ? OutputFile::Mode::Executable
                                            : OutputFile::Mode::Data);
      if (!opened || !opened->write(file.bytes, diagnostics))
        return;
      written.push_back(std::move(*opened));
    }
    for (OutputFile &file : written)
      file.commit(diagnostics);
  }

  SourceFlags source;
  std::optional<std::string> output, emit;
  bool debugInfo = false, isForced = false;
};

} // namespace

std::unique_ptr<Command> createBuild() { return std::make_unique<Build>(); }

} // namespace toolc

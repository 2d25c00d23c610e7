#include "driver/LanguageBuilder.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc {

using Builders = std::vector<std::unique_ptr<LanguageBuilder>>;

bool BuildState::linkRuntime(std::string_view name) {
  if (!compilation.target().isHostSystem())
    return refuse(concat(
        "this executable can be built only for this machine's system, not ",
        compilation.target().triple, "; build a library instead"));
  llvm::Expected<std::string> archive = findRuntimeArchive(name);
  if (!archive) {
    compilation.diagnostics.report(diag::linkFailed,
                                   toString(archive.takeError()));
    return false;
  }
  link.inputs.files.push_back(*archive);
  link.needs = LinkJob::Needs::CAndCxx;
  return true;
}

static bool prepare(BuildState &build, const Builders &builders) {
  if (builders.empty())
    return build.refuse(
        "there is nothing to build: the IR uses no language's dialect");
  const LanguageBuilder *program = nullptr;
  if (build.options.artifact == Artifact::Executable) {
    // With no `main` of ours, an object may have one.
    auto found = llvm::find_if(
        builders, [](auto &builder) { return builder->hasProgram(); });
    program = (found == builders.end() ? builders.front() : *found).get();
    build.exports.emplace_back("main");
  }
  return llvm::all_of(builders, [&](auto &builder) {
    return builder->prepare(build, builder.get() == program);
  });
}

std::vector<BuiltFile> build(Compilation &compilation,
                             const BuildOptions &options) {
  if (!compilation.advanceTo(Stage::Dialect))
    return {};
  // Callers come before their callees, so the first with a program is the
  // program.
  Builders builders;
  std::vector<const Language *> languages = compilation.languagesInUse();
  for (const Language *language : llvm::reverse(languages))
    if (auto builder = language->createBuilder(compilation))
      builders.push_back(std::move(builder));

  BuildState state{compilation,
                   options,
                   {.artifact = options.artifact,
                    .inputs = options.inputs,
                    .keepDebugInfo = options.debugInfo,
                    .runsHere = options.runsHere}};
  if (!options.inputs.files.empty() || !options.inputs.libraries.empty())
    state.link.needs = LinkJob::Needs::C;
  if (!prepare(state, builders) || !compilation.advanceTo(Stage::Shared))
    return {};
  compilation.options.freestanding =
      state.link.needs == LinkJob::Needs::Nothing;
  compilation.options.runtimeBitcode.push_back(
      math::bitcode(compilation.target().flavor));
  compilation.keepOnly(state.exports);
  if (!llvm::all_of(builders,
                    [&](auto &builder) { return builder->finish(state); }))
    return {};

  std::optional<std::string> object =
      compilation.emit(CodeGenerator::Output::Object);
  if (!object)
    return {};
  state.link.object = std::move(*object);
  llvm::Expected<std::string> linked = link(state.link, compilation.target());
  if (!linked) {
    compilation.reportLinkFailure(linked.takeError());
    return {};
  }

  std::vector<BuiltFile> files = {{"", std::move(*linked)}};
  if (options.artifact != Artifact::Executable &&
      options.artifact != Artifact::Wasm)
    files.push_back({".h", state.header.finish()});
  llvm::append_range(files, state.companions);
  return files;
}

} // namespace toolc

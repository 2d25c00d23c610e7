#include "driver/IrFiles.h"

#include "dialects/common/DialectPipeline.h"
#include "dialects/common/IR/Common.h"
#include "dialects/common/SourceDialects.h"
#include "driver/Bytecode.h"
#include "driver/Mlir.h"
#include "frontend/Files.h"

#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Parser/Parser.h"

using namespace mlir;

namespace toolc {

std::optional<SourceFile> loadIr(Compilation &compilation,
                                 const std::string &path) {
  Diagnostics &diagnostics = compilation.diagnostics;
  std::optional<std::string> bytes =
      readFile(path, SourceFile::maxBytes + 1, diagnostics);
  if (!bytes)
    return std::nullopt;
  for (const Language *language : compilation.options.languages)
    registerDialect(*language, compilation.context());
  std::string name = displayName(path);
  bool isNamedSo = extensionOf(path) == "mlirbc";
  if (bytes->size() > SourceFile::maxBytes ||
      (!isBytecode(*bytes) && !isNamedSo))
    return SourceFile::decode(name, *bytes, diagnostics);

  llvm::Expected<std::string> text =
      bytecodeToText(*bytes, compilation.context());
  if (text)
    return SourceFile(name, std::move(*text));
  diagnostics.report(diag::invalidIr,
                     concat(quote(name), " cannot be read as MLIR bytecode: ",
                            toString(text.takeError())));
  return std::nullopt;
}

/// MLIR's parser recurses without a limit of its own. This one leaves room for
/// the IR of any source that is within the limit on sources.
static std::optional<uint32_t> findDeepNesting(StringRef text) {
  constexpr int limit = 4 * maxNesting;
  int depth = 0;
  bool inString = false;
  for (uint32_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"' || (inString && text[i] == '\n'))
      inString = !inString;
    else if (inString)
      i += text[i] == '\\';
    else if (text.substr(i).starts_with("//"))
      i = std::min(text.find('\n', i), text.size());
    else if (text.substr(i).starts_with("->"))
      ++i;
    else if (StringRef(")]}>").contains(text[i]))
      depth = std::max(depth - 1, 0);
    else if (StringRef("([{<").contains(text[i]) && ++depth > limit)
      return i;
  }
  return std::nullopt;
}

static const Language *languageOf(StringRef dialect,
                                  const Languages &languages) {
  for (const Language *language : languages)
    if (language->info.dialect &&
        dialect == StringRef(language->info.dialect->name))
      return language;
  return nullptr;
}

/// Adds a part for each language that `lowered` was made from.
static LogicalResult addLoweredParts(OwningOpRef<ModuleOp> lowered,
                                     const Languages &languages,
                                     std::vector<IrPart> &parts) {
  size_t first = parts.size();
  auto names =
      lowered.get()->getAttrOfType<ArrayAttr>(common::sourceDialectsAttr);
  if (!names || names.empty())
    return lowered->emitError()
           << '`' << common::sourceDialectsAttr << "` must list dialects";
  for (Attribute each : names) {
    auto name = dyn_cast<StringAttr>(each);
    const Language *language = name ? languageOf(name, languages) : nullptr;
    if (!language)
      return lowered->emitError() << "no language has the dialect " << each;
    OwningOpRef<ModuleOp> declarations = ModuleOp::create(lowered->getLoc());
    if (!language->declareLowered(*lowered, *declarations))
      return failure();
    parts.push_back({language, std::move(declarations), /*isLowered=*/true});
  }
  // A build adds its entry points in these, which the IR may have left behind.
  lowered->getContext()
      ->loadDialect<func::FuncDialect, common::CommonDialect>();
  parts[first].lowered = std::move(lowered);
  return success();
}

static LogicalResult addParts(OwningOpRef<ModuleOp> module,
                              const Languages &languages,
                              std::vector<IrPart> &parts) {
  const Language *language = nullptr;
  for (Operation &op : *module) {
    const Language *own =
        languageOf(op.getName().getDialectNamespace(), languages);
    if (own && language && own != language)
      return op.emitError("one file cannot mix the dialects of two languages");
    language = own ? own : language;
  }
  if (!language && module.get()->hasAttr(common::sourceDialectsAttr))
    return addLoweredParts(std::move(module), languages, parts);
  parts.push_back({language, std::move(module)});
  return success();
}

std::vector<IrPart> parseIr(Compilation &compilation,
                            const SourceFile &source) {
  if (std::optional<uint32_t> deep = findDeepNesting(source.text())) {
    compilation.diagnostics.report(
        diag::nestingTooDeep, source, {*deep, *deep + 1},
        "this IR nests deeper than the limit of 4,000 levels");
    return {};
  }
  ReportMlirErrors reporter(compilation, diag::invalidIr);
  auto whole = parseSourceString<ModuleOp>(
      source.text(), ParserConfig(&compilation.context()), source.name());
  if (!whole)
    return {};

  // A program of several files is printed as a module for each.
  SmallVector<OwningOpRef<ModuleOp>> modules;
  if (whole->getBody()->empty() ||
      !llvm::all_of(*whole, llvm::IsaPred<ModuleOp>)) {
    modules.push_back(std::move(whole));
  } else {
    for (ModuleOp nested : llvm::to_vector(whole->getOps<ModuleOp>())) {
      nested->remove();
      modules.emplace_back(nested);
    }
  }
  std::vector<IrPart> parts;
  for (OwningOpRef<ModuleOp> &module : modules)
    if (failed(
            addParts(std::move(module), compilation.options.languages, parts)))
      return {};
  return parts;
}

bool suitsTarget(Compilation &compilation, ModuleOp lowered) {
  auto triple = lowered->getAttrOfType<StringAttr>("llvm.target_triple");
  if (!triple)
    return true;
  std::optional<Target> made =
      llvm::expectedToOptional(Target::select(triple.str(), ""));
  if (made && made->architecture == compilation.target().architecture)
    return true;
  compilation.diagnostics
      .report(diag::invalidIr,
              concat("this IR was lowered for ", quote(triple.getValue()),
                     ", and cannot be compiled for ",
                     quote(compilation.target().triple)))
      .fix("start from the source, or from the stage `mlir`")
      .span = spanOf(compilation, lowered.getLoc());
  return false;
}

/// Defined here, as it is the one default that needs MLIR.
bool Language::declareLowered(const ModuleOp &lowered, const ModuleOp &) const {
  ModuleOp(lowered).emitError() << "lowered IR of " << info.name
                                << " cannot be read back; use the stage `mlir`";
  return false;
}

} // namespace toolc

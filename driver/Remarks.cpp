#include "driver/Remarks.h"

#include "driver/Mlir.h"
#include "driver/Transcript.h"
#include "passes/EliminateChecks.h"

#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/Remarks.h"
#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/Support/Path.h"

using namespace mlir;

namespace toolc {

class RemarkLog::Streamer : public remark::detail::MLIRRemarkStreamerBase {
public:
  explicit Streamer(RemarkLog &log) : log(log) {}

  void streamOptimizationRemark(const remark::detail::Remark &made) override {
    std::string message;
    for (const auto &part : made.getArgs())
      message += part.val;
    log.entries.push_back({made.getLocation(),
                           made.getRemarkType() != llvm::remarks::Type::Passed,
                           std::move(message)});
  }

private:
  RemarkLog &log;
};

RemarkLog::RemarkLog(MLIRContext &context) {
  // Only a streamer that writes to a file can fail to start.
  (void)remark::enableOptimizationRemarks(
      context, std::make_unique<Streamer>(*this),
      std::make_unique<remark::RemarkEmittingPolicyAll>(),
      {.passed = ".*", .missed = ".*"});
}

void RemarkLog::noteKeptChecks(ModuleOp module) {
  std::set<std::pair<const void *, std::string>> kept;
  module.walk([&](common::CheckOp check) {
    kept.emplace(check.getLoc().getAsOpaquePointer(), describeRemoval(check));
  });
  for (Entry &entry : entries)
    if (kept.contains({entry.location.getAsOpaquePointer(), entry.message}))
      entry.message += "; another here is kept";
}

void RemarkLog::add(std::span<const LoopRemark> verdicts,
                    Compilation &compilation) {
  for (const LoopRemark &verdict : verdicts) {
    // LLVM gives the path in a form of its own.
    auto unit = llvm::find_if(compilation.units(), [&](const Unit &each) {
      return llvm::sys::path::filename(each.source.name()) ==
             llvm::sys::path::filename(verdict.file);
    });
    bool isKnown = unit != compilation.units().end();
    if (isKnown &&
        !(unit->language && unit->language->info.traits.leavesLoopsToLLVM))
      continue;
    entries.push_back(
        {FileLineColLoc::get(&compilation.context(),
                             isKnown ? unit->source.name() : verdict.file,
                             verdict.line, verdict.column),
         !verdict.isVectorized, verdict.message});
  }
}

/// Printed IR may keep locations in a source that is not at hand to quote.
static std::optional<Span> placeOf(Compilation &compilation,
                                   Location location) {
  if (std::optional<Span> span = spanOf(compilation, location))
    return span;
  auto range = location->findInstanceOf<FileLineColRange>();
  if (!range)
    return std::nullopt;
  return Span(range.getFilename().str(),
              {range.getStartLine(), range.getStartColumn()},
              {range.getEndLine(), range.getEndColumn()});
}

std::vector<Diagnostic> RemarkLog::take(Compilation &compilation) {
  std::set<std::pair<const void *, std::string_view>> seen;
  std::vector<Diagnostic> remarks;
  for (const Entry &entry : entries) {
    if (!seen.emplace(entry.location.getAsOpaquePointer(), entry.message)
             .second)
      continue;
    Diagnostic &remark = remarks.emplace_back(
        entry.isMissed ? diag::missedOptimization : diag::optimization,
        entry.message, placeOf(compilation, entry.location));
    // Each inlining wraps the location once more, so the last call is
    // outermost.
    for (auto site = dyn_cast<CallSiteLoc>(entry.location); site;
         site = dyn_cast<CallSiteLoc>(site.getCallee()))
      remark.notes.insert(
          remark.notes.begin(),
          {"in this call", placeOf(compilation, site.getCaller())});
  }
  entries.clear();
  std::ranges::stable_sort(remarks, {}, [](const Diagnostic &remark) {
    return remark.span ? std::pair(remark.span->file, remark.span->begin)
                       : std::pair<std::string, LineColumn>();
  });
  return remarks;
}

void RemarkLog::show(Compilation &compilation, Stage reached) {
  Transcript &transcript = *compilation.options.instrumentation.remarks;
  std::vector<Diagnostic> remarks = take(compilation);
  for (const Diagnostic &remark : remarks)
    transcript.print(remark);
  if (reached < Stage::Optimized)
    return;

  auto say = [&](std::string message) {
    transcript.print({diag::missedOptimization, std::move(message)});
  };
  unsigned level = compilation.options.optLevel;
  bool awaitsLLVM = compilation.anyLanguage(&LanguageTraits::leavesLoopsToLLVM);
  if (level == 0)
    say("at `-O0` no check is removed, and no function is specialised");
  if (awaitsLLVM && (level < 2 || reached < Stage::LLVM))
    say("LLVM vectorises loops only at `-O2` or above, in the stage `llvm`");
  else if (remarks.empty() && level > 0)
    say("nothing was vectorised or specialised, and no check was removed");
}

void trackLocations(ModuleOp module) {
  using namespace LLVM;
  MLIRContext *context = module.getContext();
  auto freshId = [&] { return DistinctAttr::create(UnitAttr::get(context)); };
  DICompileUnitAttr unit;
  for (auto function : module.getOps<LLVMFuncOp>()) {
    Location location = function.getLoc();
    auto start = location->findInstanceOf<FileLineColRange>();
    if (function.isExternal() || !start ||
        location->findInstanceOf<FusedLocWith<DISubprogramAttr>>())
      continue;
    auto file = DIFileAttr::get(context, start.getFilename(), "");
    if (!unit)
      unit = DICompileUnitAttr::get(freshId(), llvm::dwarf::DW_LANG_C99, file,
                                    StringAttr::get(context, "toolc"),
                                    /*isOptimized=*/true, DIEmissionKind::None);
    auto scope = DISubprogramAttr::get(
        context, freshId(), unit, file, function.getSymNameAttr(),
        /*linkageName=*/nullptr, file, start.getStartLine(),
        start.getStartLine(), DISubprogramFlags::Definition,
        DISubroutineTypeAttr::get(context, {}), {}, {});
    function->setLoc(FusedLoc::get(context, location, scope));
  }
}

} // namespace toolc

// What a front end implements. `driver/Languages.cpp` lists them.

#pragma once

#include "frontend/Diagnostics.h"
#include "frontend/SymbolIndex.h"

#include <any>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace mlir {
class ModuleOp;
} // namespace mlir

namespace toolc {

struct LayoutRules;

/// What changes how source is read.
class FrontendOptions {
public:
  /// Also report the advice that only `toolc check` gives.
  bool advise = false;
  /// Import with what a debugger needs.
  bool debugInfo = false;

  /// Each language declares a struct of its own options, kept here by type.
  template <typename Options>
  Options &get() {
    for (std::any &entry : entries)
      if (auto *options = std::any_cast<Options>(&entry))
        return *options;
    return entries.emplace_back().emplace<Options>();
  }
  template <typename Options>
  Options get() const {
    return FrontendOptions(*this).get<Options>();
  }

private:
  std::vector<std::any> entries;
};

/// A source whose names and types are resolved, as far as its mistakes allow.
class CheckedUnit {
public:
  virtual ~CheckedUnit() = default;

  /// What the source defines, with each thing's type, unit and uses. This is
  /// the one method that may be called if the source has errors.
  virtual SymbolIndex symbols() const = 0;

  /// The checked AST, as `toolc emit --stage ast` shows it.
  virtual std::string print() const = 0;

  /// Fills the empty `module` with the language's own dialect, loading the
  /// dialects that it needs. Mistakes are the checker's to find, so this cannot
  /// fail.
  virtual void import(const mlir::ModuleOp &module) const = 0;
};

class Language {
public:
  virtual ~Language() = default;

  /// As written after `-x`.
  virtual std::string_view name() const = 0;
  /// In lowercase, each with its dot.
  virtual std::span<const std::string_view> extensions() const = 0;
  /// The namespace of the dialect that it imports to.
  virtual std::string_view dialect() const = 0;
  virtual const SyntaxRules &syntax() const = 0;
  virtual const LayoutRules &layout() const = 0;

  /// A language overrides this to refuse a source before it is parsed.
  virtual std::unique_ptr<SyntaxTree> parse(const SourceFile &source,
                                            Diagnostics &diagnostics) const {
    return SyntaxTree::parse(source, syntax(), diagnostics);
  }

  /// Reports every mistake in `tree`, which outlives the result. There is a
  /// result even then.
  virtual std::unique_ptr<CheckedUnit>
  check(const SyntaxTree &tree, const FrontendOptions &options,
        Diagnostics &diagnostics) const = 0;
};

} // namespace toolc

#pragma once

#include "driver/Language.h"
#include "languages/qomn/Ast.h"

namespace toolc::qomn {

/// One source, and what it defines.
struct File {
  const SyntaxTree &tree;
  std::deque<Plan> plans;
  /// Those at the top of the file.
  std::deque<Table> tables;
  /// Each use of a name that this file defines.
  std::vector<Reference> references;
};

/// A source, with all the files and library plans that it needs.
struct CheckedFiles {
  UnitPool units;
  /// The first is the source that was checked.
  std::deque<File> files;
  /// Each file that was read beside the first, and its SHA-256.
  plan::TextPairs includes;
  /// The same paths, and those of files that could not be read.
  std::vector<std::string> pathsTried;

  /// What `files` refer to, but for the first.
  std::deque<SourceFile> sources;
  std::vector<std::unique_ptr<SyntaxTree>> trees;
};

/// Reports every mistake in `tree`, and in the files that it uses. The plans
/// mean nothing if there was one.
std::unique_ptr<CheckedFiles> checkFile(const SyntaxTree &tree,
                                        const LanguageOptions &options,
                                        Diagnostics &diagnostics);

} // namespace toolc::qomn

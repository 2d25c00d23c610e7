#pragma once

#include "api/Values.h"
#include "driver/Compilation.h"
#include "runtime/expr/Machine.h"
#include "runtime/expr/Operators.h"

#include <map>

struct toolc_context {
  struct Function {
    /// Its name, or an operator's spelling.
    std::string name;
    int arity;
    toolc_callback *callback;
    void *data;
    /// Set for an operator.
    std::optional<toolc::calc::Precedence> precedence;
  };

  /// A mathexpr program takes `variables`, and then `functions`, as arguments.
  toolc::CompileOptions options(std::span<const std::string> variables) const;

  toolc::calc::Settings settings;
  bool implicitProducts = true, compat = false;
  int64_t maxDepth = toolc::calc::Machine::defaultDepth, level = 2;
  std::vector<Function> functions;
  std::map<std::string, toolc_value> constants;
  std::vector<std::pair<toolc::SourceFile, const toolc::Language *>> sources;
};

namespace toolc::library {

/// Adds a host's source to `compilation`. Returns null on failure.
Unit *addSource(Compilation &compilation, const char *language,
                const char *source);

/// Whether `name` is one that mathexpr can give a variable or a function.
bool checkName(const char *name, Diagnostics &diagnostics);

} // namespace toolc::library

// A checked omm file.

#pragma once

#include "frontend/SymbolIndex.h"

#include <deque>
#include <string>
#include <vector>

namespace toolc::omm {

/// There is one object for each type, so pointers compare as types do.
struct Type {
  /// `Invalid` is the type of a mistake, and matches every other.
  enum class Kind : uint8_t { Invalid, I64, F64, Pointer, Struct };

  struct Field {
    std::string name;
    const Type *type;
    SourceRange range;
    int64_t offset = 0;
  };

  bool is(Kind other) const { return kind == other; }
  bool isNumber() const { return is(Kind::I64) || is(Kind::F64); }
  int64_t alignment() const { return size == 0 ? 1 : 8; }
  /// As source spells it.
  std::string spelling() const;

  Kind kind;
  /// Empty for a pointer.
  std::string name;
  const Type *pointee = nullptr;
  std::vector<Field> fields;
  SourceRange range;
  int64_t size = 8;
  /// Its fields, their fields, and so on.
  int64_t fieldCount = 0;
  /// How many types it is wrapped around.
  unsigned depth = 0;
  mutable const Type *pointerToThis = nullptr;
};

/// An expression or a statement.
struct Node {
  enum class Kind : uint8_t {
    /// `number` holds the bits.
    Literal,
    /// `number` is an index into the function's locals, the program's globals
    /// or
    /// its functions.
    Local,
    Global,
    Call,
    /// The operands are in source order, and `order` has each one's field.
    Struct,
    Negate,
    /// `spelling` is the operator.
    Binary,
    /// `number` is the field, and `subject` the struct.
    Field,
    FieldAddress,
    /// For these `subject` is the element.
    PointerAdd,
    Alloca,
    AllocaArray,
    Load,
    Store,
    ToDouble,
    ToInteger,
    Bitcast,
    /// Conditions and branches in turn, and last any `else`.
    If,
    While,
    Block,
    /// `number` is the local.
    Let,
    Return,
  };

  /// Whether a source can chain this kind through its first operand without
  /// nesting, so that nothing may recurse there.
  bool isChainLink() const {
    return kind == Kind::Binary || kind == Kind::Field ||
           kind == Kind::FieldAddress || kind == Kind::PointerAdd;
  }
  /// The links that end in this node, and last the operand that starts them.
  std::vector<const Node *> chain() const;

  Kind kind;
  const Type *type;
  SourceRange range;
  std::vector<const Node *> operands;
  int64_t number = 0;
  const Type *subject = nullptr;
  std::string_view spelling;
  std::vector<unsigned> order;
  /// Control never goes on past it.
  bool diverges = false;
  /// Its value holds the address of one of the function's `alloca`s.
  bool holdsSlot = false;
};

struct Variable {
  std::string name;
  const Type *type;
  SourceRange range;
  /// Null for a parameter.
  const Node *value = nullptr;
};

struct Function {
  std::string name;
  SourceRange range;
  const Type *result;
  size_t parameterCount = 0;
  /// The parameters come first.
  std::vector<Variable> locals;
  /// Null for an external.
  const Node *body = nullptr;
  /// Its name for the linker.
  std::string symbol;
  /// It wraps an external whose symbol is its own name, so it cannot export
  /// that.
  bool isPrivate = false;
};

struct Program {
  std::deque<Type> types;
  /// Each after those that it holds by value.
  std::vector<const Type *> structs;
  std::vector<Variable> globals;
  std::vector<Function> functions;
  std::deque<Node> nodes;
  /// Each use of a name that the file defines.
  std::vector<Reference> references;
};

std::string print(const Program &program);

SymbolIndex indexSymbols(const Program &program, const SyntaxTree &tree);

} // namespace toolc::omm

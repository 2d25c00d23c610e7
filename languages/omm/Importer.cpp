#include "languages/omm/Importer.h"

#include "dialects/nod/IR/Nod.h"
#include "frontend/Locations.h"
#include "languages/omm/DebugInfo.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

namespace toolc::omm {

using mlir::Block;
using mlir::Value;
using Kind = Node::Kind;

namespace {
class Importer {
public:
  Importer(const Program &program, const SourceFile &source,
           mlir::ModuleOp module)
      : program(program), locations(module.getContext(), source),
        builder(mlir::ImplicitLocOpBuilder::atBlockEnd(module.getLoc(),
                                                       module.getBody())) {}

  void import();

  std::optional<DebugInfo> debug;

private:
  mlir::Type typeOf(const Type *type);
  mlir::Type pointeeOf(const Type *type);
  void moveTo(SourceRange range);
  static std::string nameOf(const Function &function) {
    return function.isPrivate ? function.name + ".omm" : function.name;
  }

  void import(const Function &function);
  void bind(size_t local, Value value, unsigned argument);

  // These return null for a statement, and wherever control has left.
  Value import(const Node *root);
  Value importPrimary(const Node &node);
  Value importIf(const Node &node);
  void importWhile(const Node &node);
  void importBlock(const Node &node);

  /// As `import`, but `()` is made for a statement.
  Value valueOf(const Node *node);
  Value build(const Node &node, llvm::ArrayRef<Value> operands);
  Value buildBinary(llvm::StringRef spelling, Value left, Value right);

  bool isReachable() { return builder.getInsertionBlock(); }
  Block *addBlock() { return &body->emplaceBlock(); }
  /// Goes on in `block`, which moves to the end so that blocks are in source
  /// order.
  void continueIn(Block *block);
  /// Returns the blocks for true and for false, unless control leaves first.
  std::optional<std::pair<Block *, Block *>> branchOn(const Node *condition);

  const Program &program;
  Locations locations;
  mlir::ImplicitLocOpBuilder builder;
  llvm::DenseMap<const Type *, mlir::Type> types;

  const Function *current = nullptr;
  mlir::Region *body = nullptr;
  std::vector<Value> locals;
  mlir::LLVM::DIScopeAttr scope;
  llvm::DenseSet<std::pair<mlir::Attribute, llvm::StringRef>> namesInScopes;
};
} // namespace

mlir::Type Importer::pointeeOf(const Type *type) {
  if (type->is(Type::Kind::Struct))
    return builder.getType<nod::NamedType>(builder.getStringAttr(type->name));
  return typeOf(type);
}

mlir::Type Importer::typeOf(const Type *type) {
  if (type->isNumber())
    return type->is(Type::Kind::F64) ? mlir::Type(builder.getF64Type())
                                     : builder.getI64Type();
  if (type->pointee)
    return builder.getType<nod::PtrType>(pointeeOf(type->pointee));
  if (mlir::Type known = types.lookup(type))
    return known;
  llvm::SmallVector<mlir::StringAttr> names;
  llvm::SmallVector<mlir::Type> fields;
  for (const Type::Field &field : type->fields) {
    names.push_back(builder.getStringAttr(field.name));
    fields.push_back(typeOf(field.type));
  }
  return types[type] = builder.getType<nod::StructType>(
             builder.getStringAttr(type->name), names, fields);
}

void Importer::moveTo(SourceRange range) {
  builder.setLoc(scope ? builder.getFusedLoc(locations(range), scope)
                       : locations(range));
}

void Importer::continueIn(Block *block) {
  block->moveBefore(body, body->end());
  builder.setInsertionPointToEnd(block);
}

void Importer::bind(size_t local, Value value, unsigned argument) {
  locals[local] = value;
  const Variable &variable = current->locals[local];
  if (!debug || variable.name == "_")
    return;
  if (!namesInScopes.insert({scope, variable.name}).second) {
    scope = debug->openScope(scope, variable.range);
    namesInScopes.insert({scope, variable.name});
  }
  moveTo(variable.range);
  nod::DebugOp::create(builder, value,
                       debug->describe(variable, scope, argument));
}

Value Importer::buildBinary(llvm::StringRef spelling, Value left, Value right) {
  using nod::Predicate;
  if (auto predicate = llvm::StringSwitch<std::optional<Predicate>>(spelling)
                           .Case("=", Predicate::eq)
                           .Case("<>", Predicate::ne)
                           .Case("<", Predicate::lt)
                           .Case("<=", Predicate::le)
                           .Case(">", Predicate::gt)
                           .Case(">=", Predicate::ge)
                           .Default(std::nullopt))
    return nod::CompareOp::create(builder, *predicate, left, right);
  // The operators that are words have ops of the same names.
  llvm::StringRef mnemonic = llvm::StringSwitch<llvm::StringRef>(spelling)
                                 .Case("+", "add")
                                 .Case("-", "sub")
                                 .Case("*", "mul")
                                 .Case("/", "div")
                                 .Case("%", "rem")
                                 .Default(spelling);
  mlir::OpBuilder &plain = builder;
  return plain
      .create(builder.getLoc(), builder.getStringAttr("nod." + mnemonic),
              {left, right}, left.getType())
      ->getResult(0);
}

Value Importer::build(const Node &node, llvm::ArrayRef<Value> operands) {
  moveTo(node.range);
  mlir::Type type = typeOf(node.type),
             subject = node.subject ? typeOf(node.subject) : nullptr;
  switch (node.kind) {
  case Kind::Literal:
    if (type.isF64())
      return mlir::arith::ConstantOp::create(
          builder, builder.getF64FloatAttr(std::bit_cast<double>(node.number)));
    return mlir::arith::ConstantIntOp::create(builder, node.number, 64);
  case Kind::Call:
    return nod::CallOp::create(
        builder, type, nameOf(program.functions[node.number]), operands);
  case Kind::Struct: {
    llvm::SmallVector<Value> fields(operands.size());
    for (auto [index, value] : llvm::zip_equal(node.order, operands))
      fields[index] = value;
    return nod::MakeOp::create(builder, type, fields);
  }
  case Kind::Negate:
    return nod::NegOp::create(builder, operands[0]);
  case Kind::Binary:
    return buildBinary(node.spelling, operands[0], operands[1]);
  case Kind::Field:
    return nod::FieldOp::create(builder, type, operands[0], node.number);
  case Kind::FieldAddress:
    return nod::FieldAddrOp::create(builder, type, operands[0], node.number,
                                    cast<nod::StructType>(subject));
  case Kind::PointerAdd:
    return nod::PtrAddOp::create(builder, operands[0], operands[1], subject);
  case Kind::Alloca:
    return nod::AllocaOp::create(builder, type, subject);
  case Kind::AllocaArray:
    return nod::AllocaArrayOp::create(builder, type, subject, operands[0]);
  case Kind::Load:
    return nod::LoadOp::create(builder, type, operands[0]);
  case Kind::Store:
    nod::StoreOp::create(builder, operands[0], operands[1]);
    return nullptr;
  case Kind::ToDouble:
    return mlir::arith::SIToFPOp::create(builder, type, operands[0]);
  case Kind::ToInteger:
    return nod::ToIntegerOp::create(builder, operands[0]);
  case Kind::Bitcast:
    return nod::BitcastOp::create(builder, type, operands[0]);
  case Kind::Let:
    bind(node.number, operands[0], /*argument=*/0);
    return nullptr;
  case Kind::Return:
    nod::ReturnOp::create(builder, operands[0]);
    builder.clearInsertionPoint();
    return nullptr;
  default:
    llvm_unreachable("`importPrimary` handles the rest");
  }
}

std::optional<std::pair<Block *, Block *>>
Importer::branchOn(const Node *condition) {
  Value value = valueOf(condition);
  if (!value)
    return std::nullopt;
  moveTo(condition->range);
  Value holds = mlir::arith::CmpIOp::create(
      builder, mlir::arith::CmpIPredicate::ne, value,
      mlir::arith::ConstantIntOp::create(builder, 0, 64));
  std::pair targets = {addBlock(), addBlock()};
  mlir::cf::CondBranchOp::create(builder, holds, targets.first, targets.second);
  return targets;
}

Value Importer::importIf(const Node &node) {
  bool hasValue = node.type->name != "unit";
  Block *join = nullptr;
  auto finishBranch = [&](Value value) {
    if (!isReachable())
      return;
    if (!join) {
      join = addBlock();
      if (hasValue)
        join->addArgument(typeOf(node.type), builder.getLoc());
    }
    mlir::cf::BranchOp::create(builder, join,
                               llvm::ArrayRef(value).take_front(hasValue));
  };

  llvm::ArrayRef<const Node *> rest = node.operands;
  for (; rest.size() > 1; rest = rest.drop_front(2)) {
    auto targets = branchOn(rest[0]);
    if (!targets)
      break;
    continueIn(targets->first);
    finishBranch(import(rest[1]));
    continueIn(targets->second);
  }
  finishBranch(rest.size() == 1 ? import(rest[0]) : nullptr);
  if (!join)
    return nullptr;
  continueIn(join);
  return hasValue ? join->getArgument(0) : nullptr;
}

void Importer::importWhile(const Node &node) {
  moveTo(node.range);
  Block *head = addBlock();
  mlir::cf::BranchOp::create(builder, head);
  continueIn(head);
  Block *exit = nullptr;
  if (!node.diverges) {
    auto targets = branchOn(node.operands[0]);
    if (!targets)
      return;
    continueIn(targets->first);
    exit = targets->second;
  }
  importBlock(*node.operands[1]);
  if (isReachable())
    mlir::cf::BranchOp::create(builder, head);
  exit ? continueIn(exit) : builder.clearInsertionPoint();
}

void Importer::importBlock(const Node &node) {
  bool isNested = debug && &node != current->body;
  llvm::SaveAndRestore restore(
      scope, isNested ? debug->openScope(scope, node.range) : scope);
  for (const Node *statement : node.operands)
    if (isReachable())
      import(statement);
}

Value Importer::importPrimary(const Node &node) {
  switch (node.kind) {
  case Kind::Local:
    return locals[node.number];
  case Kind::Global:
    return import(program.globals[node.number].value);
  case Kind::If:
    return importIf(node);
  case Kind::While:
    importWhile(node);
    return nullptr;
  case Kind::Block:
    importBlock(node);
    return nullptr;
  default:
    llvm::SmallVector<Value> operands;
    for (const Node *operand : node.operands)
      if (!operands.emplace_back(valueOf(operand)))
        return nullptr;
    return build(node, operands);
  }
}

Value Importer::import(const Node *root) {
  std::vector<const Node *> chain = root->chain();
  Value value = importPrimary(*chain.back());
  for (const Node *link : llvm::drop_begin(llvm::reverse(chain))) {
    llvm::SmallVector<Value, 2> operands = {value};
    if (value && link->operands.size() > 1)
      operands.push_back(valueOf(link->operands[1]));
    if (!operands.back())
      return nullptr;
    value = build(*link, operands);
  }
  return value;
}

Value Importer::valueOf(const Node *node) {
  Value value = import(node);
  if (value || !isReachable())
    return value;
  return nod::MakeOp::create(builder, typeOf(node->type), mlir::ValueRange());
}

void Importer::import(const Function &function) {
  mlir::OpBuilder::InsertionGuard guard(builder);
  scope = debug && function.body ? debug->describe(function) : nullptr;
  moveTo(function.range);
  llvm::SmallVector<mlir::Type> parameters;
  for (size_t i = 0; i < function.parameterCount; ++i)
    parameters.push_back(typeOf(function.locals[i].type));
  auto op = nod::FuncOp::create(
      builder, nameOf(function),
      builder.getFunctionType(parameters, typeOf(function.result)));
  if (function.isPrivate || !function.body)
    op.setPrivate();
  if (!function.body)
    return op.setSymbol(function.symbol);

  current = &function;
  body = &op.getBody();
  locals.assign(function.locals.size(), nullptr);
  builder.setInsertionPointToEnd(op.addEntryBlock());
  for (unsigned i = 0; i < function.parameterCount; ++i) {
    op.setArgAttr(i, nod::FuncOp::argumentNameAttr,
                  builder.getStringAttr(function.locals[i].name));
    bind(i, op.getArgument(i), i + 1);
  }
  importBlock(*function.body);
}

void Importer::import() {
  for (const Type *record : program.structs) {
    moveTo(record->range);
    nod::TypeOp::create(builder, cast<nod::StructType>(typeOf(record)));
  }
  for (const Function &function : program.functions)
    import(function);
}

void importProgram(const Program &program, const SourceFile &source,
                   bool withDebugInfo, const mlir::ModuleOp &module) {
  module->getContext()->loadDialect<nod::NodDialect>();
  Importer importer(program, source, module);
  if (withDebugInfo)
    importer.debug.emplace(module->getContext(), source);
  importer.import();
}

} // namespace toolc::omm

#include "languages/mathexpr/Importer.h"

#include "dialects/expr/IR/Expr.h"
#include "frontend/Locations.h"

using namespace mlir;

namespace toolc::mathexpr {

using Kind = Node::Kind;

namespace {
class Importer {
public:
  Importer(const Program &program, const SourceFile &source, ModuleOp module)
      : program(program), locate(module.getContext(), source),
        builder(ImplicitLocOpBuilder::atBlockEnd(module.getLoc(),
                                                 module.getBody())),
        type(builder.getType<expr::ValueType>()),
        locals(program.locals.size()) {}

  void import() {
    for (const std::string &global : program.globals)
      expr::GlobalOp::create(builder, global, TypeAttr());
    for (size_t index = 0; index < program.functions.size(); ++index)
      importFunction(index);
  }

private:
  std::string nameOf(size_t function) const {
    return function == 0 ? expr::FuncOp::mainName.str()
                         : concat(program.functions[function].name, '.',
                                  std::to_string(function));
  }

  /// A local that is assigned to lives in a box, which closures share.
  void declare(size_t local, Value value) {
    locals[local] = program.locals[local].isAssigned
                        ? expr::BoxOp::create(builder, type, value)
                        : value;
  }

  void importFunction(size_t index) {
    const Function &function = program.functions[index];
    OpBuilder::InsertionGuard guard(builder);
    builder.setLoc(locate(function.range));
    auto op = expr::FuncOp::create(builder, nameOf(index), function.signature,
                                   function.captures.size());
    Block *block = builder.createBlock(&op.getBody());
    for (size_t local : function.captures)
      locals[local] = block->addArgument(type, op.getLoc());
    for (size_t local : function.parameters)
      declare(local, block->addArgument(type, op.getLoc()));
    if (function.startTime)
      locals[*function.startTime] =
          expr::StampOp::create(builder, type, FlatSymbolRefAttr());
    expr::YieldOp::create(builder, import(*function.body));
  }

  Value import(const Node &root) {
    std::vector<const Node *> chain = root.chain();
    Value value;
    for (const Node *link : llvm::reverse(chain))
      value =
          hasRegions(*link) ? buildNested(*link, value) : build(*link, value);
    return value;
  }

  static bool hasRegions(const Node &node) {
    return llvm::is_contained({Kind::If, Kind::For, Kind::When, Kind::Gather},
                              node.kind);
  }

  [[gnu::noinline]] Value buildNested(const Node &node, Value first) {
    builder.setLoc(
        locate(node.kind == Kind::If ? node.operands[0]->range : node.range));
    Operation *op = nullptr;
    if (node.kind == Kind::If)
      op = expr::IfOp::create(builder, type, first);
    else if (node.kind == Kind::Gather)
      op = expr::GatherOp::create(builder, type, StringAttr(), ValueRange());
    else
      op = node.kind == Kind::For
               ? expr::ForOp::create(builder, first).getOperation()
               : expr::WhenOp::create(builder, first);

    OpBuilder::InsertionGuard guard(builder);
    for (auto [region, body] : llvm::zip_equal(
             op->getRegions(),
             ArrayRef(node.operands).take_back(op->getNumRegions()))) {
      Block *block = builder.createBlock(&region);
      if (node.kind == Kind::For)
        declare(node.index, block->addArgument(type, op->getLoc()));
      if (Value result = import(*body); node.kind == Kind::If)
        expr::YieldOp::create(builder, result);
    }
    return op->getNumResults() ? op->getResult(0) : Value();
  }

  Value build(const Node &node, Value first) {
    SmallVector<Value, 2> operands;
    for (const Node *operand : node.operands)
      operands.push_back(operands.empty() ? first : import(*operand));
    return create(node, operands);
  }

  Location locationOf(const Node &node) {
    bool isBinary = node.kind == Kind::Apply && node.operands.size() == 2;
    if (!isBinary)
      return locate(node.range);
    return FusedLoc::get(builder.getContext(),
                         {locate(node.range), locate(node.operands[0]->range),
                          locate(node.operands[1]->range)});
  }

  Value createForeign(const ForeignFunction &callee, ValueRange operands) {
    auto types = llvm::map_to_vector(
        callee.parameters, [](auto &each) { return StringRef(each.type); });
    auto thoseWith = [&](plan::PercentReading reading) {
      SmallVector<int64_t> positions;
      for (auto [i, parameter] : llvm::enumerate(callee.parameters))
        if (parameter.percent == reading)
          positions.push_back(static_cast<int64_t>(i));
      return positions.empty() ? nullptr
                               : builder.getDenseI64ArrayAttr(positions);
    };
    auto unlessAllEmpty = [&](ArrayRef<StringRef> list) {
      return llvm::all_of(list, std::mem_fn(&StringRef::empty))
                 ? nullptr
                 : builder.getStrArrayAttr(list);
    };
    auto parameterUnits = llvm::map_to_vector(
        callee.parameters, [](auto &each) { return StringRef(each.unit); });
    return expr::ForeignOp::create(
        builder, type, callee.symbol, operands, builder.getStrArrayAttr(types),
        builder.getStrArrayAttr(llvm::to_vector_of<StringRef>(callee.outputs)),
        callee.messages.empty() ? nullptr
                                : builder.getStringAttr(callee.messages),
        thoseWith(plan::PercentReading::AsWritten),
        thoseWith(plan::PercentReading::Unclear),
        unlessAllEmpty(parameterUnits),
        unlessAllEmpty(llvm::to_vector_of<StringRef>(callee.outputUnits)));
  }

  [[gnu::noinline]] Value create(const Node &node, ValueRange operands) {
    builder.setLoc(locationOf(node));
    auto global = [&] {
      return FlatSymbolRefAttr::get(builder.getContext(),
                                    program.globals[node.index]);
    };
    switch (node.kind) {
    case Kind::Constant:
      return expr::ConstantOp::create(builder, type, node.constant);
    case Kind::Apply:
      return expr::ApplyOp::create(builder, type, StringRef(node.name),
                                   operands);
    case Kind::Fail:
      return expr::FailOp::create(builder, type, StringRef(node.name),
                                  node.message);
    case Kind::Load:
      return expr::LoadOp::create(builder, type, global());
    case Kind::IsSet:
      return expr::IsSetOp::create(builder, type, global());
    case Kind::Stamp:
      return expr::StampOp::create(builder, type, global());
    case Kind::Local:
      return program.locals[node.index].isAssigned
                 ? expr::GetOp::create(builder, type, locals[node.index])
                 : locals[node.index];
    case Kind::Closure:
      return expr::ClosureOp::create(
          builder, type, nameOf(node.index),
          llvm::map_to_vector(program.functions[node.index].captures,
                              [&](size_t local) { return locals[local]; }));
    case Kind::Foreign:
      return createForeign(program.options.foreign[node.index], operands);
    case Kind::Invoke:
      return expr::InvokeOp::create(builder, operands.front(),
                                    operands.drop_front());
    case Kind::IsFunction:
      return expr::IsFunctionOp::create(builder, type, operands.front());
    case Kind::Store:
      expr::StoreOp::create(builder, global(), operands.front());
      break;
    case Kind::Assign:
      expr::SetOp::create(builder, locals[node.index], operands.front());
      break;
    case Kind::Bind:
      // Fusion would take a loop past any assignment before the local's use.
      declare(node.index,
              program.locals[node.index].isLet &&
                      expr::mayBeFused(operands.front())
                  ? expr::WidenOp::create(builder, type, operands.front())
                  : operands.front());
      break;
    case Kind::Emit:
      expr::EmitOp::create(builder, operands.front());
      break;
    default:
      break;
    }
    return operands.back();
  }

  const Program &program;
  Locations locate;
  ImplicitLocOpBuilder builder;
  Type type;
  std::vector<Value> locals;
};
} // namespace

void importProgram(const Program &program, const SourceFile &source,
                   const ModuleOp &module) {
  MLIRContext *context = module->getContext();
  context->loadDialect<expr::ExprDialect>();
  if (program.options.settings.degrees)
    module->setAttr(expr::degreesAttr, UnitAttr::get(context));
  if (program.options.settings.floating)
    module->setAttr(expr::floatAttr, UnitAttr::get(context));
  Importer(program, source, module).import();
}

} // namespace toolc::mathexpr

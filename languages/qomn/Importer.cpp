#include "languages/qomn/Importer.h"

#include "languages/qomn/ExpressionImporter.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Path.h"

#include <filesystem>

using namespace mlir;

namespace toolc::qomn {
namespace {

/// Gives each plan and table its symbol, and imports it once.
class ModuleImporter {
public:
  explicit ModuleImporter(ModuleOp module) : module(module) {}

  void import(const CheckedFiles &checked);

  FlatSymbolRefAttr symbolOf(const Table &table);
  /// The plan itself is imported later.
  FlatSymbolRefAttr symbolOf(const Plan &plan);

private:
  /// `name`, with a number after it if it is taken.
  FlatSymbolRefAttr claim(const std::string &name);

  ModuleOp module;
  DenseMap<const void *, FlatSymbolRefAttr> symbols;
  llvm::StringMap<unsigned> claims;
  /// In the order that they got their symbols.
  std::vector<const Plan *> plans;
};

class PlanImporter {
public:
  PlanImporter(const Plan &plan, ModuleImporter &outer, ModuleOp module)
      : plan(plan), outer(outer), locate(module.getContext(), *plan.source),
        builder(ImplicitLocOpBuilder::atBlockEnd(locate(plan.range),
                                                 module.getBody())) {}

  plan::DefOp import();
  FlatSymbolRefAttr operator()(const Table &table) {
    return outer.symbolOf(table);
  }

private:
  plan::DefOp importSignature();
  void importRange(const Variable &parameter, Value value);
  void importBindings(Variable::Kind kind);
  void importBinding(size_t index);
  void importCall(size_t index);
  void importFunction(size_t index);
  void importAssertion(const Assertion &assertion);
  void importVerification(const Verification &verification);
  void importOutput(const Output &output);
  void importPlot(const Plot &plot);

  /// Records the rank of the statement that holds `range`, if the plan has use
  /// for that.
  void place(Operation *op, SourceRange range);
  void addNote(Operation *op, StringRef comment) {
    if (!comment.empty())
      op->setDiscardableAttr(plan::noteAttr, builder.getStringAttr(comment));
  }
  StringAttr textUnlessEmpty(StringRef text) {
    return text.empty() ? nullptr : builder.getStringAttr(text);
  }
  StringAttr textIfAny(const std::optional<std::string> &text) {
    return text ? builder.getStringAttr(*text) : nullptr;
  }

  const Plan &plan;
  ModuleImporter &outer;
  Locations locate;
  ImplicitLocOpBuilder builder;
  ExpressionImporter expressions{builder, plan, locate, *this};
};

} // namespace

static ArrayAttr entriesOf(Builder &builder, const plan::TextPairs &pairs) {
  return builder.getArrayAttr(
      llvm::map_to_vector(pairs, [&](auto &pair) -> Attribute {
        return builder.getAttr<plan::EntryAttr>(
            builder.getStringAttr(pair.first),
            builder.getStringAttr(pair.second));
      }));
}

static std::string quotedText(const Expression &expression) {
  return quotedText(expression, expression.range);
}

//===----------------------------------------------------------------------===//
// Plans
//===----------------------------------------------------------------------===//

void PlanImporter::place(Operation *op, SourceRange range) {
  if (plan.statementStarts.empty())
    return;
  auto next = llvm::upper_bound(plan.statementStarts, range.begin);
  op->setDiscardableAttr(plan::placeAttr,
                         builder.getI32IntegerAttr(static_cast<int32_t>(
                             next - plan.statementStarts.begin() - 1)));
}

plan::DefOp PlanImporter::importSignature() {
  auto block = std::make_unique<Block>();
  SmallVector<Attribute> parameters;
  for (size_t i = 0; i < plan.parameterCount; ++i) {
    const Variable &variable = plan.variables[i];
    expressions.values[i] = block->addArgument(
        importType(builder, variable.type), locate(variable.range));
    parameters.push_back(builder.getAttr<plan::ParameterAttr>(
        builder.getStringAttr(variable.name),
        variable.defaultValue
            ? importScalar(builder, *variable.defaultValue, variable.type.base)
            : Attribute(),
        textUnlessEmpty(variable.comment),
        // A unit that cancels is in no type, and yet inputs convert to it.
        textUnlessEmpty(variable.type.unit ? "" : variable.declaredUnit)));
  }
  auto op = plan::DefOp::create(builder, outer.symbolOf(plan).getValue(),
                                builder.getArrayAttr(parameters),
                                entriesOf(builder, plan.meta),
                                entriesOf(builder, plan.formulas));
  op.setSummaryAttr(textUnlessEmpty(plan.summary));
  op.getBodyRegion().push_back(block.release());
  return op;
}

void PlanImporter::importRange(const Variable &parameter, Value value) {
  auto attributeOf = [&](const std::optional<Scalar> &end) {
    return end ? importScalar(builder, *end, parameter.type.base) : Attribute();
  };
  auto textOf = [](const std::optional<Scalar> &end) {
    return end ? plan::formatScalar(*end) : "";
  };
  const NamedUnit *unit = parameter.type.unit;
  plan::RangeOp::create(builder, locate(parameter.range), value,
                        attributeOf(parameter.low), attributeOf(parameter.high),
                        concat(parameter.name, " in [", textOf(parameter.low),
                               "..", textOf(parameter.high), ']',
                               unit ? ' ' + unit->text : ""));
}

/// Imports the variables of one kind, and the fns that belong among them.
void PlanImporter::importBindings(Variable::Kind kind) {
  size_t function = 0;
  for (size_t index = 0; index <= plan.variables.size(); ++index) {
    for (;
         kind != Variable::Kind::Returned && function < plan.functions.size() &&
         plan.functions[function].variablesBefore <= index;
         ++function)
      if (plan.functions[function].isConstant ==
          (kind == Variable::Kind::Const))
        importFunction(function);
    if (index < plan.variables.size() && plan.variables[index].kind == kind)
      plan.variables[index].callee ? importCall(index) : importBinding(index);
  }
}

void PlanImporter::importBinding(size_t index) {
  const Variable &variable = plan.variables[index];
  Value value = expressions.toStored(expressions.import(variable.value));
  auto build = [&]<typename Op>() -> Operation * {
    return Op::create(builder, locate(variable.range), variable.name, value,
                      quotedText(variable.value),
                      textUnlessEmpty(variable.comment));
  };
  Operation *op = variable.kind == Variable::Kind::Const
                      ? build.operator()<plan::ConstOp>()
                      : build.operator()<plan::LetOp>();
  if (variable.type.unit && !variable.declaredUnit.empty())
    op->setDiscardableAttr(plan::declaredAttr, builder.getUnitAttr());
  place(op, variable.range);
  expressions.values[index] = op->getResult(0);
}

void PlanImporter::importCall(size_t index) {
  const Variable &call = plan.variables[index];
  const Plan &callee = *call.callee;
  SmallVector<Value> arguments(callee.parameterCount);
  for (auto [parameter, value] :
       llvm::zip_equal(call.argumentPlaces, expressions.importAll(call.value)))
    arguments[parameter] = value;
  for (auto [parameter, value] : llvm::zip(callee.variables, arguments))
    if (!value)
      value =
          expressions.importLiteral(*parameter.defaultValue, parameter.type);

  auto results = llvm::map_to_vector(callee.outputs, [&](const Output &output) {
    return importType(builder, output.type);
  });
  auto op = plan::InvokeOp::create(
      builder, locate(call.range), results, builder.getStringAttr(call.name),
      outer.symbolOf(callee), arguments,
      builder.getStringAttr(quotedText(call.value)));
  place(op, call.range);
  addNote(op, call.comment);
  expressions.calls.try_emplace(index, op->getResults());
}

void PlanImporter::importFunction(size_t index) {
  const Function &function = plan.functions[index];
  auto block = std::make_unique<Block>();
  SmallVector<StringRef> names;
  for (size_t parameter : function.parameters) {
    const Variable &variable = plan.variables[parameter];
    names.push_back(variable.name);
    expressions.values[parameter] = block->addArgument(
        importType(builder, variable.type), locate(variable.range));
  }
  auto op = plan::FnOp::create(
      builder, locate(function.range),
      builder.getFunctionType(
          block->getArgumentTypes(),
          importType(builder, {function.type, function.measure.unit})),
      function.name, builder.getStrArrayAttr(names), quotedText(function.body));
  place(op, function.range);
  addNote(op, function.comment);
  expressions.functions[index] = op;

  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPointToEnd(block.get());
  op.getBodyRegion().push_back(block.release());
  plan::YieldOp::create(
      builder, expressions.toStored(expressions.import(function.body)));
}

void PlanImporter::importAssertion(const Assertion &assertion) {
  Value condition =
      expressions.toCondition(expressions.import(assertion.condition));
  place(plan::AssertOp::create(builder, condition, assertion.message,
                               quotedText(assertion.condition),
                               assertion.subject
                                   ? expressions.values[*assertion.subject]
                                   : nullptr),
        assertion.condition.range);
}

void PlanImporter::importVerification(const Verification &verification) {
  Value condition =
      expressions.toCondition(expressions.import(verification.condition));
  SmallVector<Value, 2> sides;
  if (verification.ratio != Verification::Ratio::None)
    llvm::append_range(sides, expressions.lastOperands());
  if (verification.ratio == Verification::Ratio::RightOverLeft)
    std::swap(sides[0], sides[1]);
  place(plan::VerifyOp::create(builder, locate(verification.range),
                               verification.name, condition, verification.label,
                               textIfAny(verification.source),
                               quotedText(verification.condition), sides),
        verification.range);
}

void PlanImporter::importOutput(const Output &output) {
  builder.setLoc(locate(output.range));
  Value value = expressions.values[output.variable];
  if (output.type.base == ValueType::F64)
    value = expressions.toUnit(value, output.type);
  plan::OutputOp::create(builder, plan.variables[output.variable].name, value,
                         output.label, textIfAny(output.unit),
                         /*isQuantity=*/output.type.unit != nullptr);
}

void PlanImporter::importPlot(const Plot &plot) {
  auto op = plan::PlotOp::create(
      builder, locate(plot.range), expressions.functions[plot.function],
      plot.label, textIfAny(plot.unit), quotedText(plot.ends));
  place(op, plot.range);
  if (plot.unit && plan.hasUnits)
    op->setDiscardableAttr(plan::declaredAttr, builder.getUnitAttr());
  OpBuilder::InsertionGuard guard(builder);
  builder.createBlock(&op->getRegion(0));
  plan::YieldOp::create(builder, ValueRange(expressions.importAll(plot.ends)));
}

plan::DefOp PlanImporter::import() {
  for (const Table &table : plan.tables)
    outer.symbolOf(table);
  plan::DefOp op = importSignature();
  builder.setInsertionPointToEnd(op.getBody());
  for (auto [variable, value] : llvm::zip(plan.variables, expressions.values))
    if (variable.low || variable.high)
      importRange(variable, value);
  for (const Prose &prose : plan.prose)
    place(plan::ProseOp::create(builder, locate(prose.range), prose.markdown),
          prose.range);

  importBindings(Variable::Kind::Const);
  importBindings(Variable::Kind::Let);
  for (const Assertion &assertion : plan.assertions)
    importAssertion(assertion);
  for (const Verification &verification : plan.verifications)
    importVerification(verification);
  importBindings(Variable::Kind::Returned);
  for (const Output &output : plan.outputs)
    importOutput(output);
  for (const Plot &plot : plan.plots)
    importPlot(plot);
  return op;
}

//===----------------------------------------------------------------------===//
// The module
//===----------------------------------------------------------------------===//

FlatSymbolRefAttr ModuleImporter::claim(const std::string &name) {
  unsigned earlier = claims[name]++;
  return FlatSymbolRefAttr::get(
      module.getContext(),
      earlier == 0 ? name : concat(name, '.', std::to_string(earlier)));
}

FlatSymbolRefAttr ModuleImporter::symbolOf(const Plan &plan) {
  FlatSymbolRefAttr &symbol = symbols[&plan];
  if (!symbol) {
    symbol = claim(plan.name);
    plans.push_back(&plan);
  }
  return symbol;
}

template <typename Cell>
static SmallVector<Cell> cellsOf(const Table::Column &column) {
  return llvm::map_to_vector(
      column.cells, [](const Scalar &cell) { return std::get<Cell>(cell); });
}

static Attribute importCells(Builder &builder, const Table::Column &column) {
  if (column.type.base == ValueType::F64)
    return builder.getDenseF64ArrayAttr(cellsOf<double>(column));
  if (column.type.base == ValueType::I64)
    return builder.getDenseI64ArrayAttr(cellsOf<int64_t>(column));
  if (column.type.base == ValueType::Bool)
    return builder.getDenseBoolArrayAttr(cellsOf<bool>(column));
  return builder.getArrayAttr(
      llvm::map_to_vector(column.cells, [&](const Scalar &cell) {
        return importScalar(builder, cell, ValueType::Str);
      }));
}

FlatSymbolRefAttr ModuleImporter::symbolOf(const Table &table) {
  FlatSymbolRefAttr &symbol = symbols[&table];
  if (symbol)
    return symbol;
  symbol = claim("table." + table.name);
  auto builder = OpBuilder::atBlockEnd(module.getBody());
  auto columns = llvm::map_to_vector(
      table.columns, [&](const Table::Column &column) -> Attribute {
        return builder.getAttr<plan::ColumnAttr>(
            builder.getStringAttr(column.name),
            importType(builder, column.type), importCells(builder, column));
      });
  plan::TableOp::create(
      builder, Locations(module.getContext(), *table.source)(table.range),
      symbol.getValue(), table.name, builder.getArrayAttr(columns))
      .setPrivate();
  return symbol;
}

/// Each file once, by its path from the folder of the first source, so that a
/// sheet is the same wherever that folder is.
static plan::TextPairs includesOf(const CheckedFiles &checked) {
  namespace fs = std::filesystem;
  fs::path folder =
      fs::path(checked.files.front().tree.source().name()).parent_path();
  plan::TextPairs includes;
  for (const auto &[path, sha256] : checked.includes) {
    fs::path relative = fs::path(path).lexically_normal().lexically_relative(
        folder.lexically_normal());
    includes.emplace_back(
        (relative.empty() ? fs::path(path).filename() : relative).string(),
        sha256);
  }
  llvm::sort(includes);
  includes.erase(llvm::unique(includes), includes.end());
  return includes;
}

void ModuleImporter::import(const CheckedFiles &checked) {
  const File &file = checked.files.front();
  for (const Table &table : file.tables)
    symbolOf(table);
  for (const Plan &plan : file.plans)
    symbolOf(plan);

  // Importing a plan adds those that it calls.
  SmallVector<plan::DefOp> exported;
  for (size_t i = 0; i < plans.size(); ++i) {
    plan::DefOp op = PlanImporter(*plans[i], *this, module).import();
    i < file.plans.size() ? exported.push_back(op) : op.setPrivate();
  }

  const SourceFile &source = file.tree.source();
  std::string sha256 = source.sha256();
  Builder builder(module);
  plan::Fingerprinter fingerprints;
  ArrayAttr includes = checked.includes.empty()
                           ? nullptr
                           : entriesOf(builder, includesOf(checked));
  for (plan::DefOp op : exported) {
    // The source of a plan of the standard library has the plan's own name.
    StringRef name = source.name() == op.getSymName()
                         ? StringRef()
                         : llvm::sys::path::filename(source.name());
    op.setIncludesAttr(includes);
    op.setOriginAttr(plan::OriginAttr::get(op.getContext(), name, sha256,
                                           fingerprints.of(op)));
  }
}

void importPlans(const CheckedFiles &checked, const ModuleOp &module) {
  module->getContext()->loadDialect<plan::PlanDialect>();
  ModuleImporter(module).import(checked);
}

} // namespace toolc::qomn

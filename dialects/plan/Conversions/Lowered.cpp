#include "dialects/plan/Conversions/Lowered.h"

#include "dialects/common/SourceDialects.h"
#include "dialects/plan/IR/Describe.h"
#include "runtime/plan/JsonInput.h"

#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace toolc::plan {

/// On a lowered module, and copied to its declarations.
static constexpr StringLiteral namesAttr = "plan.names";
/// Likewise, since a plan's `describe` function leaves them out. Each is an
/// array of a plan's name, a parameter's name and its note. A plan's summary
/// is the note of the empty name.
static constexpr StringLiteral notesAttr = "plan.notes";
/// On declarations alone. The first lists the JSON of each plan.
static constexpr StringLiteral descriptionsAttr = "plan.descriptions",
                               frameAttr = "plan.frame_bytes";

void recordPlans(ModuleOp module) {
  Builder builder(module);
  SmallVector<Attribute> names, notes;
  for (DefOp plan : module.getOps<DefOp>()) {
    names.push_back(plan.getSymNameAttr());
    if (StringAttr summary = plan.getSummaryAttr())
      notes.push_back(builder.getArrayAttr(
          {plan.getSymNameAttr(), builder.getStringAttr(""), summary}));
    for (auto parameter : plan.getParameters().getAsRange<ParameterAttr>())
      if (parameter.getNote())
        notes.push_back(builder.getArrayAttr(
            {plan.getSymNameAttr(), parameter.getName(), parameter.getNote()}));
  }
  if (names.empty())
    return;
  common::setSourceDialect(module, PlanDialect::getDialectNamespace());
  module->setAttr(namesAttr, builder.getArrayAttr(names));
  if (!notes.empty())
    module->setAttr(notesAttr, builder.getArrayAttr(notes));
}

static bool areNotes(Attribute attribute) {
  auto list = dyn_cast<ArrayAttr>(attribute);
  return list && llvm::all_of(list, [](Attribute each) {
           auto note = dyn_cast<ArrayAttr>(each);
           return note && note.size() == 3 &&
                  llvm::all_of(note, llvm::IsaPred<StringAttr>);
         });
}

static void addNotes(ArrayAttr list, std::vector<Description> &plans) {
  DenseMap<std::pair<StringRef, StringRef>, StringRef> notes;
  for (auto note : list.getAsRange<ArrayAttr>()) {
    auto texts = llvm::to_vector(note.getAsValueRange<StringAttr>());
    notes[{texts[0], texts[1]}] = texts[2];
  }
  for (Description &plan : plans) {
    plan.summary = notes.lookup({plan.name, ""});
    for (Parameter &parameter : plan.parameters) {
      parameter.note = notes.lookup({plan.name, parameter.name});
      // That flag stands in for a note that was left out.
      parameter.mayBePercent &= parameter.note.empty();
    }
  }
}

/// The C string whose address `function` returns, or null.
static StringAttr returnedText(Operation *function,
                               const SymbolTable &symbols) {
  StringAttr text;
  function->walk([&](LLVM::AddressOfOp address) {
    if (auto global = symbols.lookup<LLVM::GlobalOp>(address.getGlobalName()))
      text = dyn_cast_if_present<StringAttr>(global.getValueOrNull());
  });
  return text;
}

static Description parse(Attribute text) {
  return parseDescription(cast<StringAttr>(text).getValue().rtrim('\0'));
}

static bool describes(StringAttr text, StringRef plan) {
  try {
    return text && parse(text).name == plan;
  } catch (const std::bad_alloc &) {
    throw;
  } catch (const std::exception &) {
    return false;
  }
}

/// The most stack that the slots of any one function take.
static int64_t largestFrame(ModuleOp lowered) {
  DataLayout layout(lowered);
  int64_t largest = 0;
  for (Operation &function : lowered) {
    int64_t bytes = 0;
    function.walk([&](LLVM::AllocaOp slot) {
      if (APInt count; matchPattern(slot.getArraySize(), m_ConstantInt(&count)))
        bytes += count.getSExtValue() * layout.getTypeSize(slot.getElemType());
    });
    largest = std::max(largest, bytes);
  }
  return largest;
}

LogicalResult declareLowered(ModuleOp lowered, ModuleOp declarations) {
  auto list = lowered->getAttrOfType<ArrayAttr>(namesAttr);
  if (!list || !llvm::all_of(list, llvm::IsaPred<StringAttr>))
    return lowered.emitError() << '`' << namesAttr << "` must list the plans";
  declarations->setAttr(namesAttr, list);
  if (Attribute notes = lowered->getAttr(notesAttr)) {
    if (!areNotes(notes))
      return lowered.emitError()
             << '`' << notesAttr
             << "` must list arrays of a plan, a parameter and a note";
    declarations->setAttr(notesAttr, notes);
  }
  llvm::StringSet<> names;
  addDeclaredNames(declarations, names);

  SymbolTable symbols(lowered);
  SmallVector<Attribute> texts;
  for (StringRef plan : list.getAsValueRange<StringAttr>()) {
    using enum EntryPoint;
    for (EntryPoint entry : {Call, Batch, Message, Describe, Explain, Hint})
      if (std::string symbol = symbolOf(plan, entry, names);
          !isa_and_present<FunctionOpInterface>(symbols.lookup(symbol)))
        return lowered.emitError()
               << "a lowered plan must define `" << symbol << '`';
    Operation *describe = symbols.lookup(symbolOf(plan, Describe, names));
    StringAttr text = returnedText(describe, symbols);
    if (!describes(text, plan))
      return describe->emitError()
             << "this must return the description of `" << plan << '`';
    texts.push_back(text);
  }
  Builder builder(lowered);
  declarations->setAttr(descriptionsAttr, builder.getArrayAttr(texts));
  declarations->setAttr(frameAttr,
                        builder.getI64IntegerAttr(largestFrame(lowered)));
  return success();
}

std::vector<Description> declaredPlans(ModuleOp declarations) {
  std::vector<Description> plans;
  if (auto texts = declarations->getAttrOfType<ArrayAttr>(descriptionsAttr))
    llvm::append_range(plans, llvm::map_range(texts, parse));
  if (auto notes = declarations->getAttrOfType<ArrayAttr>(notesAttr))
    addNotes(notes, plans);
  return plans;
}

void keepDeclaredPlan(ModuleOp declarations, StringRef name) {
  if (auto texts = declarations->getAttrOfType<ArrayAttr>(descriptionsAttr))
    declarations->setAttr(
        descriptionsAttr,
        ArrayAttr::get(texts.getContext(),
                       llvm::filter_to_vector(texts, [&](Attribute text) {
                         return parse(text).name == name;
                       })));
}

void addDeclaredNames(ModuleOp declarations, llvm::StringSet<> &names) {
  if (auto list = declarations->getAttrOfType<ArrayAttr>(namesAttr))
    names.insert_range(list.getAsValueRange<StringAttr>());
}

size_t declaredFrameBytes(ModuleOp declarations) {
  auto bytes = declarations->getAttrOfType<IntegerAttr>(frameAttr);
  return bytes ? bytes.getInt() : 0;
}

} // namespace toolc::plan

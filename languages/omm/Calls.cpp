// Calls of functions and of intrinsics.

#include "languages/omm/Checker.h"
#include "runtime/support/Spelling.h"

#include <algorithm>

namespace toolc::omm {

using Kind = Node::Kind;

namespace {
struct Intrinsic {
  std::string_view name;
  size_t types, arguments;
  std::string_view form;
};
} // namespace

static constexpr Intrinsic intrinsics[] = {
    {"alloca", 1, 0, "alloca<t>()"},
    {"alloca_array", 1, 1, "alloca_array<t>(n)"},
    {"load", 1, 1, "load<t>(p)"},
    {"store", 1, 2, "store<t>(p, value)"},
    {"ptr_add", 1, 2, "ptr_add<t>(p, i)"},
    {"field_addr", 2, 2, "field_addr<s, t>(p, field = x)"},
    {"bitcast", 2, 1, "bitcast<from, to>(x)"},
    {"ptr_cast", 2, 1, "ptr_cast<from, to>(p)"},
    {"sizeof", 1, 0, "sizeof<t>()"},
    {"alignof", 1, 0, "alignof<t>()"},
    {"offsetof", 1, 1, "offsetof<s>(x)"},
    {"f64_of_i64", 0, 1, "f64_of_i64(x)"},
    {"i64_of_f64", 0, 1, "i64_of_f64(x)"}};

static const Intrinsic *findIntrinsic(std::string_view name) {
  const Intrinsic *found =
      std::ranges::find(intrinsics, name, &Intrinsic::name);
  return found == std::end(intrinsics) ? nullptr : found;
}

bool Checker::checkCount(SyntaxNode call, size_t wanted,
                         const std::vector<SyntaxNode> &arguments) {
  if (arguments.size() == wanted)
    return true;
  std::string_view name = call.field("function").text();
  Diagnostic &error =
      report(diag::argumentCount, call.range(),
             concat(quote(name), " takes ", countOf(wanted, "argument"),
                    ", not ", std::to_string(arguments.size())));
  if (auto callee = functionByName.find(name); callee != functionByName.end())
    error.note(source, program.functions[callee->second].range,
               "it is declared here");
  else
    error.fix("write " + quote(findIntrinsic(name)->form));
  return false;
}

void Checker::reportUnknownFunction(SyntaxNode node) {
  std::string_view name = node.text();
  if (const Intrinsic *intrinsic = findIntrinsic(name)) {
    report(diag::invalidIntrinsic, node.range(),
           concat(quote(name), " needs type arguments; write ",
                  quote(intrinsic->form)));
    return;
  }
  SpellingSuggester suggester(name);
  if (!diagnostics.isFull())
    for (const Function &candidate : program.functions)
      suggester.consider(candidate.name);
  for (const Intrinsic &intrinsic : intrinsics)
    suggester.consider(intrinsic.name);

  std::string message = "there is no function " + quote(name);
  if (name == "print_i64" || name == "print_f64")
    message += concat("; declare it with `external ", name, " : (",
                      name.substr(6), ") -> i64 = \"", name, "\"`");
  else if (name == "float_of_int" || name == "int_of_float")
    message += name.starts_with("float") ? "; write `f64_of_i64`"
                                         : "; write `i64_of_f64`";
  else if (suggester.best())
    message += concat("; did you mean ", quote(*suggester.best()), '?');
  report(diag::undefinedName, node.range(), message);
}

const Node *Checker::checkCall(SyntaxNode node) {
  SyntaxNode name = node.field("function");
  std::vector<SyntaxNode> arguments = node.field("arguments").children();
  if (bool toDouble = name.text() == "f64_of_i64";
      toDouble || name.text() == "i64_of_f64") {
    if (!checkCount(node, 1, arguments))
      return mistake(node);
    return add(toDouble ? Kind::ToDouble : Kind::ToInteger,
               toDouble ? f64 : i64, node.range(),
               {checkAs(arguments[0], toDouble ? i64 : f64,
                        "for " + quote(name.text()))});
  }

  auto found = functionByName.find(name.text());
  if (found == functionByName.end()) {
    reportUnknownFunction(name);
    if (!findIntrinsic(name.text()))
      for (SyntaxNode argument : arguments)
        checkExpression(argument);
    return mistake(node);
  }
  const Function &callee = program.functions[found->second];
  noteUse(callee.range, name);
  bool countFits = checkCount(node, callee.parameterCount, arguments);
  std::vector<const Node *> operands;
  operands.reserve(arguments.size());
  for (size_t i = 0; i < arguments.size(); ++i)
    operands.push_back(checkAs(arguments[i],
                               countFits ? callee.locals[i].type : invalid,
                               concat("as argument ", std::to_string(i + 1),
                                      " of ", quote(callee.name))));
  Node *call =
      add(Kind::Call, callee.result, node.range(), std::move(operands));
  call->number = found->second;
  calls.emplace_back(function - program.functions.data(), found->second);
  return call;
}

const Node *Checker::checkIntrinsic(SyntaxNode node) {
  const Intrinsic &intrinsic = *findIntrinsic(node.field("function").text());
  std::vector<SyntaxNode> arguments = node.field("arguments").children();
  // Null stands for `_`, where the spec's sugar leaves a type to be inferred.
  std::vector<const Type *> types;
  for (SyntaxNode type : node.field("types").children()) {
    bool mayInfer =
        intrinsic.name == (types.empty() ? "ptr_add" : "field_addr");
    types.push_back(mayInfer && type.text() == "_" ? nullptr
                                                   : resolveType(type));
  }
  if (types.size() != intrinsic.types) {
    report(diag::invalidIntrinsic, node.field("types").range(),
           concat(quote(intrinsic.name), " takes ",
                  countOf(intrinsic.types, "type argument"), "; write ",
                  quote(intrinsic.form)));
    return mistake(node);
  }
  if (!checkCount(node, intrinsic.arguments, arguments))
    return mistake(node);

  if (intrinsic.name.ends_with("of"))
    return checkLayout(node, types[0], arguments);
  if (intrinsic.name.ends_with("cast"))
    return checkCast(node, types, arguments[0]);
  if (intrinsic.name == "field_addr")
    return checkFieldAddr(node, types, arguments);
  return checkMemory(node, types[0], arguments);
}

const Node *Checker::checkMemory(SyntaxNode node, const Type *element,
                                 const std::vector<SyntaxNode> &arguments) {
  std::string_view name = node.field("function").text();
  Node *result = nullptr;
  if (name.starts_with("alloca")) {
    result = add(arguments.empty() ? Kind::Alloca : Kind::AllocaArray,
                 pointerTo(element), node.range());
    if (!arguments.empty())
      result->operands.push_back(checkAs(arguments[0], i64, "as the count"));
    result->holdsSlot = true;
  } else {
    const Node *pointer = checkExpression(arguments[0]);
    if (!element)
      element = pointer->type->pointee ? pointer->type->pointee : i64;
    expect(pointer, pointerTo(element), "as the address for " + quote(name));
    if (name == "load") {
      result = add(Kind::Load, element, node.range(), {pointer});
    } else if (name == "store") {
      result = add(Kind::Store, unit, node.range(),
                   {pointer, checkAs(arguments[1], element, "to store")});
    } else {
      result = add(Kind::PointerAdd, pointerTo(element), node.range(),
                   {pointer, checkAs(arguments[1], i64, "as an index")});
      result->holdsSlot = pointer->holdsSlot;
    }
  }
  result->subject = element;
  return result;
}

const Node *Checker::checkFieldAddr(SyntaxNode node,
                                    const std::vector<const Type *> &types,
                                    const std::vector<SyntaxNode> &arguments) {
  const Node *pointer = checkAs(arguments[0], pointerTo(types[0]),
                                "as the address for `field_addr`");
  SyntaxNode selector = arguments[1];
  if (!selector.is("binary_expression") ||
      selector.field("left").text() != "field" ||
      !selector.field("operator").is("=") ||
      !selector.field("right").is("identifier")) {
    report(diag::invalidIntrinsic, selector.range(),
           concat("`field_addr` names its field as `field = ",
                  selector.is("identifier") ? selector.text() : "x", '`'));
    return mistake(node);
  }
  std::optional<size_t> index = findField(types[0], selector.field("right"));
  if (!index)
    return mistake(node);
  const Type::Field &field = types[0]->fields[*index];
  if (types[1] && types[1] != field.type && types[1] != invalid &&
      field.type != invalid)
    report(diag::typeMismatch, node.field("types").range(),
           concat("the field ", quote(field.name), " is ",
                  quote(field.type->spelling()), ", not ",
                  quote(types[1]->spelling())));
  return fieldAddress(node, pointer, types[0], *index);
}

const Node *Checker::checkCast(SyntaxNode node,
                               const std::vector<const Type *> &types,
                               SyntaxNode argument) {
  std::string_view name = node.field("function").text();
  const Type *from = name == "bitcast" ? types[0] : pointerTo(types[0]);
  const Type *to = name == "bitcast" ? types[1] : pointerTo(types[1]);
  if (from->size != to->size && from != invalid && to != invalid)
    report(diag::typeMismatch, node.field("types").range(),
           concat("`bitcast` needs types of one size, but ",
                  quote(from->spelling()), " takes ",
                  countOf(from->size, "byte"), " and ", quote(to->spelling()),
                  ' ', std::to_string(to->size)));
  const Node *operand = checkAs(argument, from, "for " + quote(name));
  Node *cast = add(Kind::Bitcast, to, node.range(), {operand});
  cast->holdsSlot = operand->holdsSlot && !to->isNumber();
  return cast;
}

const Node *Checker::checkLayout(SyntaxNode node, const Type *type,
                                 const std::vector<SyntaxNode> &arguments) {
  Node *constant = add(Kind::Literal, i64, node.range());
  if (arguments.empty())
    constant->number = node.field("function").text() == "sizeof"
                           ? type->size
                           : type->alignment();
  else if (!arguments[0].is("identifier"))
    report(diag::invalidIntrinsic, arguments[0].range(),
           "`offsetof` takes just the name of a field");
  else if (std::optional<size_t> index = findField(type, arguments[0]))
    constant->number = type->fields[*index].offset;
  return constant;
}

} // namespace toolc::omm

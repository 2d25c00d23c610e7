#include "languages/omm/Ast.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include <bit>
#include <ranges>

namespace toolc::omm {

std::string Type::spelling() const {
  std::string suffix;
  const Type *base = this;
  for (; base->pointee; base = base->pointee)
    suffix += " ptr";
  return base->name + suffix;
}

std::vector<const Node *> Node::chain() const {
  std::vector<const Node *> links = {this};
  while (links.back()->isChainLink())
    links.push_back(links.back()->operands.front());
  return links;
}

namespace {
/// Prints each node on a line, after its operands.
struct Printer {
  std::string detailOf(const Node &node) const {
    switch (node.kind) {
    case Node::Kind::Literal:
      return node.type->is(Type::Kind::F64)
                 ? formatShortest(std::bit_cast<double>(node.number))
                 : std::to_string(node.number);
    case Node::Kind::Local:
    case Node::Kind::Let:
      return function->locals[node.number].name;
    case Node::Kind::Global:
      return program.globals[node.number].name;
    case Node::Kind::Call:
      return program.functions[node.number].name;
    case Node::Kind::Field:
    case Node::Kind::FieldAddress:
      return node.subject->fields[node.number].name;
    default:
      return std::string(node.spelling);
    }
  }

  void print(const Node &root, size_t depth) {
    constexpr std::string_view names[] = {
        "literal",    "local",        "global", "call",       "struct",
        "negate",     "binary",       "field",  "field_addr", "ptr_add",
        "alloca",     "alloca_array", "load",   "store",      "f64_of_i64",
        "i64_of_f64", "bitcast",      "if",     "while",      "block",
        "let",        "return"};
    std::vector<const Node *> chain = root.chain();
    for (const Node *node : std::views::reverse(chain)) {
      for (const Node *operand :
           node->operands | std::views::drop(node->isChainLink()))
        print(*operand, depth + 1);
      std::string detail = detailOf(*node);
      text +=
          concat(std::string(2 * depth, ' '),
                 names[static_cast<int>(node->kind)], detail.empty() ? "" : " ",
                 detail, " : ", node->type->spelling(), '\n');
    }
  }

  const Program &program;
  const Function *function = nullptr;
  std::string text;
};
} // namespace

std::string print(const Program &program) {
  Printer printer{program};
  std::string &text = printer.text;
  for (const Type *record : program.structs) {
    text += concat("type ", record->name, ", size ",
                   std::to_string(record->size), '\n');
    for (const Type::Field &field : record->fields)
      text += concat("  ", field.name, " : ", field.type->spelling(), '\n');
  }
  for (const Variable &global : program.globals) {
    text += concat("global ", global.name, '\n');
    printer.print(*global.value, 1);
  }
  for (const Function &function : program.functions) {
    text +=
        concat(function.body ? "function " : "external ", function.name, '(');
    for (size_t i = 0; i < function.parameterCount; ++i)
      text += concat(i ? ", " : "", function.locals[i].type->spelling());
    text += concat(") : ", function.result->spelling(), '\n');
    printer.function = &function;
    if (function.body)
      printer.print(*function.body, 1);
  }
  return text;
}

} // namespace toolc::omm

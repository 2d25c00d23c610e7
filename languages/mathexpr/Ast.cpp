#include "languages/mathexpr/Ast.h"

#include "runtime/expr/Literals.h"

#include <ranges>

namespace toolc::mathexpr {

using Kind = Node::Kind;

std::vector<const Node *> Node::chain() const {
  std::vector<const Node *> links = {this};
  while (!links.back()->operands.empty() && links.back()->kind != Kind::Gather)
    links.push_back(links.back()->operands.front());
  return links;
}

static std::string detailOf(const Program &program, const Node &node) {
  if (node.kind == Kind::Constant)
    return calc::encode(node.constant);
  if (node.kind >= Kind::Load && node.kind <= Kind::Store)
    return program.globals[node.index];
  if (node.kind >= Kind::Local && node.kind <= Kind::For)
    return concat(program.locals[node.index].name, '#',
                  std::to_string(node.index));
  if (node.kind == Kind::Closure)
    return program.functions[node.index].signature;
  return node.kind == Kind::Foreign ? program.options.foreign[node.index].name
                                    : std::string(node.name);
}

static void print(const Program &program, const Node &root, size_t depth,
                  std::string &text) {
  constexpr std::string_view names[] = {
      "constant", "apply",       "fail",   "if",      "sequence",
      "load",     "is_set",      "stamp",  "store",   "local",
      "assign",   "bind",        "for",    "closure", "foreign",
      "invoke",   "is_function", "gather", "when",    "emit"};
  constexpr size_t deepestIndent = 60;
  std::vector<const Node *> chain = root.chain();
  for (const Node *node : std::views::reverse(chain)) {
    for (const Node *operand :
         node->operands | std::views::drop(node->kind != Kind::Gather))
      print(program, *operand, depth + 1, text);
    std::string detail = detailOf(program, *node);
    text += concat(std::string(2 * std::min(depth, deepestIndent), ' '),
                   names[static_cast<int>(node->kind)],
                   detail.empty() ? "" : " ", detail, '\n');
  }
}

std::string print(const Program &program) {
  std::string text;
  for (const Function &function : program.functions) {
    text += function.signature.empty()
                ? "top level\n"
                : concat("function ", function.signature, '\n');
    print(program, *function.body, 1, text);
  }
  return text;
}

} // namespace toolc::mathexpr

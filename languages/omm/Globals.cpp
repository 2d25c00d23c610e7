#include "languages/omm/Checker.h"

namespace toolc::omm {

bool Checker::isTopLevelExpression(SyntaxNode value) {
  if (value.is("parenthesized_expression"))
    return isTopLevelExpression(value.children().front());
  if (value.is("struct_literal")) {
    bool allValid = true;
    for (SyntaxNode field : value.children())
      if (field.is("field_initializer"))
        allValid &= isTopLevelExpression(field.field("value"));
    return allValid;
  }
  SyntaxNode literal =
      value.is("unary_expression") ? value.field("operand") : value;
  if (literal.is("integer_literal") || literal.is("float_literal") ||
      value.is("unit_literal") || value.is("identifier"))
    return true;
  report(diag::invalidGlobal, value.range(),
         "a global's value must be a literal, another global, or a struct "
         "literal of those")
      .fix("compute it in a function");
  return false;
}

static void collectUses(const Node *value, std::vector<const Node *> &uses) {
  if (value->kind == Node::Kind::Global)
    uses.push_back(value);
  for (const Node *operand : value->operands)
    collectUses(operand, uses);
}

/// A depth-first walk with a stack of its own, as a chain of globals may be
/// long.
void Checker::findGlobalCycles() {
  enum class Progress : uint8_t { New, Open, Done };
  std::vector<Progress> progress(program.globals.size());
  std::vector<std::pair<size_t, std::vector<const Node *>>> open;
  auto enter = [&](size_t index) {
    if (progress[index] != Progress::New)
      return;
    progress[index] = Progress::Open;
    collectUses(program.globals[index].value,
                open.emplace_back(index, 0).second);
  };

  for (size_t root = 0; root < program.globals.size(); ++root) {
    for (enter(root); !open.empty();) {
      auto &[index, uses] = open.back();
      if (uses.empty()) {
        // So that no later step has a chain to follow.
        const Node *&value = program.globals[index].value;
        if (value->kind == Node::Kind::Global)
          value = program.globals[value->number].value;
        progress[index] = Progress::Done;
        open.pop_back();
        continue;
      }
      const Node *use = uses.back();
      uses.pop_back();
      if (progress[use->number] == Progress::Open)
        report(diag::cyclicDefinition, use->range,
               concat("the value of ", quote(program.globals[use->number].name),
                      " depends on itself"));
      enter(use->number);
    }
  }
}

void Checker::checkGlobals(const std::vector<SyntaxNode> &definitions) {
  for (SyntaxNode definition : definitions) {
    SyntaxNode name = definition.field("name");
    checkName(name);
    if (name.text() != "_" && checkUnique(topLevelNames, name, "name"))
      globalByName[name.text()] = program.globals.size();
    program.globals.push_back(
        {std::string(name.text()),
         definition.field("type") ? annotationOf(definition) : invalid,
         name.range()});
  }
  for (size_t i = 0; i < definitions.size(); ++i) {
    Variable &global = program.globals[i];
    SyntaxNode value = definitions[i].field("value");
    global.value =
        isTopLevelExpression(value)
            ? checkAs(value, global.type, "for " + quote(global.name))
            : mistake(value);
    if (!definitions[i].field("type"))
      global.type = annotationOf(definitions[i], global.value->type);
  }
  findGlobalCycles();
}

} // namespace toolc::omm

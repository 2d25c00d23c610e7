// Reads an entry as a call. In brackets, mathexpr's grammar takes commas
// between runs of any tokens, so it can split arguments that are not yet known
// to be expressions.

#include "languages/mathexpr/host/WrittenCall.h"

#include "frontend/TrialParse.h"
#include "languages/mathexpr/Mathexpr.h"
#include "runtime/plan/Invocation.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::mathexpr {

using Nodes = std::span<const SyntaxNode>;
using Argument = WrittenCall::Argument;
using Arguments = std::optional<std::vector<Argument>>;

static bool isSymbol(SyntaxNode node, std::string_view spelling) {
  return node.is("symbol") && node.text() == spelling;
}
static bool hasColon(Nodes tokens) {
  return llvm::any_of(tokens,
                      [](SyntaxNode each) { return isSymbol(each, ":"); });
}
static bool touch(SyntaxNode first, SyntaxNode second) {
  return first.range().end == second.range().begin;
}
static std::string_view textOf(Nodes tokens) {
  return {tokens.front().text().begin(), tokens.back().text().end()};
}

/// `tokens` are of the entry in brackets, which puts each one place further on.
static Argument readArgument(Nodes tokens, bool mayBeExpression) {
  Argument argument{.kind = Argument::Kind::Literal};
  size_t equals =
      llvm::find_if(tokens,
                    [](SyntaxNode each) { return isSymbol(each, "="); }) -
      tokens.begin();
  if (equals > 0 && equals + 1 < tokens.size() &&
      !isSymbol(tokens[equals + 1], "=") &&
      plan::splitAssignment(concat(textOf(tokens.first(equals)), '='))) {
    argument.name = textOf(tokens.first(equals));
    tokens = tokens.subspan(equals + 1);
  }
  argument.text = textOf(tokens);
  argument.range = {tokens.front().range().begin - 1,
                    tokens.back().range().end - 1};
  if (tokens.size() == 1 && tokens[0].is("string")) {
    argument.text = argument.text.substr(1, argument.text.size() - 2);
  } else if (mayBeExpression && !parseDecimal(argument.text)) {
    bool isWord =
        llvm::all_of(tokens,
                     [](SyntaxNode each) {
                       return each.isLeaf() && !each.is("string");
                     }) &&
        std::ranges::adjacent_find(tokens, std::not_fn(touch)) == tokens.end();
    argument.kind = isWord ? Argument::Kind::Word : Argument::Kind::Expression;
  }
  return argument;
}

static bool hasStatements(SyntaxNode group) {
  return llvm::any_of(group.allChildren(),
                      [](SyntaxNode each) { return each.is(";"); });
}

/// Reads `(1, b = 2 + 3)`.
static Arguments readBracketed(SyntaxNode group) {
  if (hasStatements(group))
    return std::nullopt;
  std::vector<Argument> arguments;
  for (SyntaxNode run : group.children())
    arguments.push_back(readArgument(run.children(), /*mayBeExpression=*/true));
  return arguments;
}

/// Reads `f 1 b=5`, in which tokens that touch make one word.
static Arguments readWords(Nodes runs) {
  std::vector<Argument> arguments;
  for (auto [index, run] : llvm::enumerate(runs)) {
    std::vector<SyntaxNode> all = run.children();
    if (hasColon(all) || !llvm::all_of(all, std::mem_fn(&SyntaxNode::isLeaf)))
      return std::nullopt;
    for (Nodes rest = Nodes(all).subspan(index == 0); !rest.empty();) {
      size_t count = 1;
      while (count < rest.size() && touch(rest[count - 1], rest[count]))
        ++count;
      arguments.push_back(
          readArgument(rest.first(count), /*mayBeExpression=*/false));
      rest = rest.subspan(count);
    }
  }
  return arguments;
}

std::optional<WrittenCall> readCall(const std::string &text) {
  TrialParse bracketed(concat('(', text, "\n)"), language().info.syntax);
  if (bracketed.items.size() != 1 || bracketed.items[0].children().size() != 1)
    return std::nullopt;
  SyntaxNode whole = bracketed.items[0].children()[0];
  std::vector<SyntaxNode> runs = whole.children();
  std::vector<SyntaxNode> first =
      runs.empty() ? std::vector<SyntaxNode>() : runs[0].children();
  if (first.empty() || !first[0].is("identifier"))
    return WrittenCall();

  WrittenCall call{std::string(first[0].text())};
  if (first.size() == 1 || !first[1].is("group")) {
    if (!hasStatements(whole))
      call.arguments = readWords(runs);
    return call;
  }
  call.hasBody = first.size() > 2 && first[2].is("braces");
  call.hasAnnotation = llvm::any_of(first[1].children(), [](SyntaxNode run) {
    return hasColon(run.children());
  });
  if (first.size() == 2 && runs.size() == 1 && !hasStatements(whole))
    call.arguments = readBracketed(first[1]);
  return call;
}

} // namespace toolc::mathexpr

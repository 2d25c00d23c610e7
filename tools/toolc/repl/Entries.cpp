#include "tools/toolc/repl/Entries.h"

#include "frontend/SyntaxProbe.h"
#include "languages/mathexpr/Mathexpr.h"
#include "languages/omm/Omm.h"
#include "languages/qomn/Qomn.h"
#include "runtime/plan/Invocation.h"
#include "runtime/support/NumberText.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::repl {

namespace {
/// What a grammar makes of a text.
struct Parse {
  Parse(std::string text, const Language &language)
      : source("", std::move(text)) {
    Diagnostics unused;
    const TSLanguage *grammar = language.syntax().grammar;
    if (findCommentFlood(grammar, source.text()))
      return;
    Probe probe = probeSyntax(grammar, source.text());
    reached = probe.error ? probe.error->begin : source.text().size();
    stopsShort = probe.error && trim(source.text().substr(reached)).empty();
    if (probe.tree)
      tree = SyntaxTree::parse(source, language.syntax(), unused);
    if (tree)
      items = tree->root().children();
  }

  SourceFile source;
  /// Null unless it is all accepted.
  std::unique_ptr<SyntaxTree> tree;
  std::vector<SyntaxNode> items;
  /// How much of it is accepted.
  size_t reached = 0;
  bool stopsShort = false;
};

using Nodes = std::span<const SyntaxNode>;
using Argument = PlanEntry::Argument;
} // namespace

Entry::Entry(const std::string &text, const Language &language,
             llvm::function_ref<bool(std::string_view)> isTaken) {
  if (&language == &omm::language()) {
    readOmm(text, language);
    return;
  }
  if (&language == &qomn::language())
    readQomn(text, language, isTaken);
  if (form == Form::Mathexpr)
    stopsShort |= Parse(text, mathexpr::language()).stopsShort;
}

void Entry::readOmm(const std::string &text, const Language &language) {
  constexpr std::string_view head = "let f() = ";
  Parse items(text, language), ended(text + "\n;", language),
      body(concat(head, text), language);
  if (items.tree || ended.tree) {
    form = Form::Definition;
    code = (items.tree ? items : ended).source.text();
  } else if (body.items.size() == 1) {
    form = Form::OmmExpression;
    code = body.items[0].field("body").text();
  } else {
    // It is a mistake, in whichever reading gets further.
    stopsShort = items.stopsShort || body.stopsShort;
    form = items.reached > 0 && head.size() + items.reached >= body.reached
               ? Form::Definition
               : Form::OmmExpression;
    code = form == Form::Definition ? text : "";
  }
}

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

void Entry::readQomn(const std::string &text, const Language &language,
                     llvm::function_ref<bool(std::string_view)> isTaken) {
  Parse plans(text, language);
  auto define = [&] {
    form = Form::Definition;
    code = text;
    stopsShort = plans.stopsShort;
  };
  if (!plans.items.empty())
    return define();

  // In brackets, mathexpr's grammar takes commas between runs of any tokens.
  Parse bracketed(concat('(', text, "\n)"), mathexpr::language());
  if (bracketed.items.size() != 1 ||
      bracketed.items[0].children().size() != 1) {
    // Only a plan's own parameters or body get QOMN's parser past one of these.
    if (text.find_first_of(":{") < plans.reached)
      define();
    return;
  }
  SyntaxNode whole = bracketed.items[0].children()[0];
  std::vector<SyntaxNode> runs = whole.children();
  std::vector<SyntaxNode> first =
      runs.empty() ? std::vector<SyntaxNode>() : runs[0].children();
  if (first.empty() || !first[0].is("identifier") ||
      !first[0].text().starts_with("plan_"))
    return;
  auto hasStatements = [](SyntaxNode group) {
    return llvm::any_of(group.allChildren(),
                        [](SyntaxNode each) { return each.is(";"); });
  };

  bool isBracketed = first.size() > 1 && first[1].is("group");
  if (isBracketed && ((first.size() > 2 && first[2].is("braces")) ||
                      (plans.stopsShort &&
                       llvm::any_of(first[1].children(), [](SyntaxNode run) {
                         return hasColon(run.children());
                       }))))
    return define();
  if (isTaken(first[0].text()) || hasStatements(whole))
    return;

  call.plan = first[0].text();
  if (isBracketed) {
    if (first.size() > 2 || runs.size() > 1 || hasStatements(first[1]))
      return;
    for (SyntaxNode run : first[1].children())
      call.arguments.push_back(
          readArgument(run.children(), /*mayBeExpression=*/true));
  } else {
    for (auto [index, run] : llvm::enumerate(runs)) {
      std::vector<SyntaxNode> all = run.children();
      if (hasColon(all) || !llvm::all_of(all, std::mem_fn(&SyntaxNode::isLeaf)))
        return;
      for (Nodes rest = Nodes(all).subspan(index == 0); !rest.empty();) {
        size_t count = 1;
        while (count < rest.size() && touch(rest[count - 1], rest[count]))
          ++count;
        call.arguments.push_back(
            readArgument(rest.first(count), /*mayBeExpression=*/false));
        rest = rest.subspan(count);
      }
    }
  }
  form = Form::PlanCall;
}

std::vector<std::string> planNamesIn(const SourceFile &source) {
  std::vector<std::string> names;
  if (source.text().find("plan_") == std::string_view::npos)
    return names;
  if (Parse parse(std::string(source.text()), mathexpr::language()); parse.tree)
    parse.tree->root().walk([&](SyntaxNode node) {
      if (node.is("identifier") && node.text().starts_with("plan_") &&
          !llvm::is_contained(names, node.text()))
        names.emplace_back(node.text());
      return true;
    });
  return names;
}

} // namespace toolc::repl

#include "languages/mathexpr/Recursion.h"

#include "runtime/expr/Builtins.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/SaveAndRestore.h"

namespace toolc::mathexpr {

using Kind = Node::Kind;

namespace {

/// A global, or with `true` a local.
using Variable = std::pair<bool, size_t>;

Variable variableOf(const Node &node) {
  return {node.kind >= Kind::Local, node.index};
}

/// Calls `visit` on each node of a body, but not on those of its lambdas.
void forEachNode(const Node &body,
                 llvm::function_ref<void(const Node &)> visit) {
  for (std::vector<const Node *> left = {&body}; !left.empty();) {
    const Node *node = left.back();
    left.pop_back();
    visit(*node);
    llvm::append_range(left, node->operands);
  }
}

/// Which functions name which.
struct CallGraph {
  explicit CallGraph(const Program &program)
      : users(program.functions.size()), assigns(program.functions.size()) {
    for (const Node &node : program.nodes)
      if ((node.kind == Kind::Store || node.kind == Kind::Assign ||
           node.kind == Kind::Bind) &&
          node.operands[0]->kind == Kind::Closure)
        held[variableOf(node)].push_back(node.operands[0]->index);
    for (size_t user = 1; user < program.functions.size(); ++user)
      forEachNode(*program.functions[user].body, [&](const Node &node) {
        for (size_t callee : functionsOf(node))
          users[callee].push_back(user);
        for (size_t outer = user;
             node.kind == Kind::Store && outer != 0 && !assigns[outer];
             outer = program.functions[outer].parent)
          assigns[outer] = true;
      });
  }

  /// The functions that `node` itself may give.
  llvm::ArrayRef<size_t> functionsOf(const Node &node) const {
    if (node.kind == Kind::Closure)
      return node.index;
    auto found = node.kind == Kind::Load || node.kind == Kind::Local
                     ? held.find(variableOf(node))
                     : held.end();
    if (found == held.end())
      return {};
    return found->second;
  }

  /// The functions that may lead to a call of `callee`.
  llvm::DenseSet<size_t> callersOf(size_t callee) const {
    llvm::DenseSet<size_t> callers;
    for (llvm::SmallVector<size_t> left = {callee}; !left.empty();)
      for (size_t user : users[left.pop_back_val()])
        if (callers.insert(user).second)
          left.push_back(user);
    return callers;
  }

  std::map<Variable, std::vector<size_t>> held;
  std::vector<std::vector<size_t>> users;
  /// Whether a function, or a lambda within it, assigns a global.
  std::vector<bool> assigns;
};

/// Follows one call of a recursive function, in the order of evaluation. A
/// lambda is taken to run where it is made.
class Follower {
public:
  Follower(const Program &program, const CallGraph &graph, size_t function,
           llvm::DenseSet<size_t> callers)
      : program(program), graph(graph), function(function),
        callers(std::move(callers)) {}

  /// Returns whether the value may be a function that recurses.
  bool follow(const Node &root) {
    std::vector<const Node *> chain = root.chain();
    bool recurses = false;
    for (const Node *link : llvm::reverse(chain))
      recurses = step(*link, recurses);
    return recurses;
  }

  std::map<size_t, SourceRange> reads;

private:
  /// For each global that this call has assigned, whether it has recursed
  /// since.
  using State = std::map<size_t, bool>;

  void merge(const State &other) {
    for (auto [global, isOverwritten] : other)
      state[global] |= isOverwritten;
  }

  void recurse() {
    for (auto &entry : state)
      entry.second = true;
  }

  /// A body that may run any number of times. What its second run would find,
  /// that of the outermost finds.
  void repeat(const Node &body) {
    llvm::SaveAndRestore within(isRepeating, true);
    for (int left = within.get() ? 1 : 2; left > 0; --left) {
      State before = state;
      follow(body);
      merge(before);
    }
  }

  bool choose(const Node &whenTrue, const Node &whenFalse) {
    State other = state;
    bool recurses = follow(whenTrue);
    std::swap(state, other);
    recurses |= follow(whenFalse);
    merge(other);
    return recurses;
  }

  /// `first` is what the node's first operand gave.
  bool step(const Node &node, bool first) {
    switch (node.kind) {
    case Kind::If:
      return choose(*node.operands[1], *node.operands[2]);
    case Kind::For:
    case Kind::When:
    case Kind::Gather:
      repeat(*node.operands.back());
      return false;
    case Kind::Store:
      state[node.index] = false;
      return first;
    case Kind::Bind:
      if (first)
        carriers.insert(node.index);
      return first;
    case Kind::Closure:
      // Elsewhere, it is a `let` function that names itself.
      if (program.functions[node.index].parent == function) {
        llvm::SaveAndRestore within(function, node.index);
        repeat(*program.functions[node.index].body);
      }
      break;
    case Kind::Load:
      if (auto found = state.find(node.index);
          found != state.end() && found->second)
        reads.emplace(node.index, node.range);
      break;
    default:
      break;
    }

    bool last = first, any = first;
    for (size_t i = 1; i < node.operands.size(); ++i)
      any |= last = follow(*node.operands[i]);
    if (any && (node.kind == Kind::Invoke ||
                (node.kind == Kind::Apply &&
                 calc::findBuiltin(node.name)->traits.callsBack)))
      recurse();
    return (node.kind == Kind::Sequence && last) ||
           (node.kind == Kind::Local && carriers.contains(node.index)) ||
           llvm::any_of(graph.functionsOf(node),
                        [&](size_t each) { return callers.contains(each); });
  }

  const Program &program;
  const CallGraph &graph;
  /// The one whose body is in hand.
  size_t function;
  llvm::DenseSet<size_t> callers;
  /// The locals that hold a function that recurses.
  llvm::DenseSet<size_t> carriers;
  State state;
  bool isRepeating = false;
};

} // namespace

std::vector<OverwrittenRead> findOverwrittenReads(const Program &program) {
  std::vector<OverwrittenRead> found;
  CallGraph graph(program);
  for (size_t function : llvm::seq(program.functions.size())) {
    if (!graph.assigns[function])
      continue;
    llvm::DenseSet<size_t> callers = graph.callersOf(function);
    if (!callers.contains(function))
      continue;
    Follower follower(program, graph, function, std::move(callers));
    follower.follow(*program.functions[function].body);
    for (auto [global, range] : follower.reads)
      found.push_back({function, global, range});
  }
  return found;
}

} // namespace toolc::mathexpr

// Checks a file: what stands at its top, the files that it uses, and its plans,
// each after those that it calls.

#include "languages/qomn/Checker.h"

#include "languages/qomn/Includes.h"
#include "languages/qomn/Library.h"
#include "languages/qomn/PlanContext.h"
#include "languages/qomn/Qomn.h"

#include "llvm/Support/FileSystem.h"

#include <algorithm>

namespace toolc::qomn {
namespace {

class FileChecker {
public:
  FileChecker(const SyntaxTree &tree, const LanguageOptions &options,
              Diagnostics &diagnostics)
      : options(options.get<Options>()), advise(options.advise),
        diagnostics(diagnostics) {
    addFile(tree);
  }

  std::unique_ptr<CheckedFiles> check();

private:
  /// A plan that is still to be checked, or is being.
  struct Pending {
    FileContext *home;
    SyntaxNode node;
    /// Whether the plans that it calls are being checked.
    bool isOpen = false;
  };
  /// An open plan, and the calls in it that are still to be followed.
  struct Caller {
    Plan *plan;
    std::vector<SyntaxNode> calls;
  };

  FileContext &addFile(const SyntaxTree &tree);
  FileContext *addFile(SourceFile source);
  FileContext *load(const std::string &path);
  void declareItems(FileContext &context);
  void addUsedFiles(FileContext &context);
  void addOtherEntries(FileContext &context);
  Plan *findCallee(FileContext &context, std::string_view name);
  void checkWithCallees(Plan &first);
  void reportCycle(std::span<const Caller> callers, SyntaxNode call,
                   const Plan &callee);

  Options options;
  bool advise;
  Diagnostics &diagnostics;
  std::unique_ptr<CheckedFiles> all = std::make_unique<CheckedFiles>();
  std::deque<FileContext> contexts;
  /// Null for a file that could not be read or parsed.
  std::map<llvm::sys::fs::UniqueID, FileContext *> usedFiles;
  /// The REPL's sources, by their text.
  std::map<std::string_view, FileContext *> entries;
  std::map<const LibraryPlan *, FileContext *> libraryFiles;
  std::unordered_map<const Plan *, Pending> pending;
  std::set<std::pair<const Table *, size_t>> checkedKeys;
};

} // namespace

static void reportForeignComments(const SyntaxTree &tree,
                                  Diagnostics &diagnostics) {
  std::string_view text = tree.source().text();
  if (text.find('#') == std::string_view::npos &&
      text.find("/*") == std::string_view::npos)
    return;
  tree.root().walk([&](SyntaxNode node) {
    if (node.is("foreign_comment"))
      diagnostics.report(
          diag::foreignSyntax, tree.source(), node.range(),
          "QOMN has only line comments; start each line with `//`");
    return true;
  });
}

FileContext &FileChecker::addFile(const SyntaxTree &tree) {
  reportForeignComments(tree, diagnostics);
  contexts.push_back({.all = *all,
                      .file = all->files.emplace_back(tree),
                      .options = options,
                      .diagnostics = diagnostics,
                      .checkedKeys = checkedKeys});
  declareItems(contexts.back());
  return contexts.back();
}

FileContext *FileChecker::addFile(SourceFile source) {
  std::unique_ptr<SyntaxTree> tree = language().parse(
      all->sources.emplace_back(std::move(source)), diagnostics);
  return tree ? &addFile(*all->trees.emplace_back(std::move(tree))) : nullptr;
}

/// A file is read once, by whatever paths it is named.
FileContext *FileChecker::load(const std::string &path) {
  llvm::sys::fs::UniqueID id;
  bool isKnown = !llvm::sys::fs::getUniqueID(path, id);
  if (auto found = usedFiles.find(id); isKnown && found != usedFiles.end())
    return found->second;
  std::optional<SourceFile> source = SourceFile::load(path, diagnostics);
  if (source)
    all->includes.emplace_back(path, source->sha256());
  return usedFiles[id] = source ? addFile(std::move(*source)) : nullptr;
}

/// The last run of prose before `start`, if only space stands between.
static std::string summaryBefore(uint32_t start, std::span<const Prose> runs,
                                 const SourceFile &source) {
  auto next = std::ranges::partition_point(
      runs, [&](const Prose &run) { return run.range.end <= start; });
  if (next == runs.begin() ||
      !trim(source.text({next[-1].range.end, start})).empty())
    return "";
  return next[-1].markdown;
}

void FileChecker::declareItems(FileContext &context) {
  Plan outside;
  PlanContext top(context, outside);
  // Only plans that have the switch on see these items.
  top.compat = true;
  UniqueNames plans("a plan"), tables("a table");
  SyntaxNode root = context.file.tree.root();
  std::vector<Prose> prose = findProse(root);
  for (SyntaxNode node : root.children()) {
    SyntaxNode name = node.field("name");
    if (node.is("plan")) {
      Plan &plan = context.file.plans.emplace_back(std::string(name.text()),
                                                   &top.source, name.range());
      plan.summary = summaryBefore(node.range().begin, prose, top.source);
      plans.add(top, plan.name, plan.range);
      context.plans.insert({plan.name, {&plan}});
      pending.insert({&plan, {&context, node}});
    } else if (node.is("table")) {
      Table &table = context.file.tables.emplace_back(checkTable(top, node));
      tables.add(top, table.name, table.range);
      context.tables.insert({table.name, {&table}});
    } else if (node.is("fn")) {
      top.report(diag::misplacedStatement, name.range(),
                 "a fn stands inside a plan; move it into the plan that uses "
                 "it, or make it a plan of its own");
    }
  }
}

/// A file's own names hide those of the files that it uses.
template <typename Definition>
static void addToScope(Scope<Definition> &scope, std::deque<Definition> &added,
                       const SourceFile &user) {
  for (Definition &definition : added) {
    std::vector<Definition *> &known = scope[definition.name];
    if (std::ranges::none_of(known, [&](const Definition *other) {
          return other->source == &user || other->source == definition.source;
        }))
      known.push_back(&definition);
  }
}

void FileChecker::addUsedFiles(FileContext &context) {
  Plan outside;
  PlanContext top(context, outside);
  for (SyntaxNode node : context.file.tree.root().children()) {
    if (!node.is("use"))
      continue;
    SyntaxNode written = node.field("path");
    std::optional<std::string> path =
        resolveInclude(top.source, written.range(), checkString(top, written),
                       options, diagnostics, all->pathsTried);
    FileContext *used = path ? load(*path) : nullptr;
    if (!used) {
      context.lacksUsedFile = true;
      continue;
    }
    addToScope(context.plans, used->file.plans, top.source);
    addToScope(context.tables, used->file.tables, top.source);
  }
}

/// In the REPL, brings into scope what other entries define and this one names.
void FileChecker::addOtherEntries(FileContext &context) {
  const SourceFile &user = context.file.tree.source();
  entries.emplace(user.text(), &context);
  std::set<std::string_view> names;
  context.file.tree.root().walk([&](SyntaxNode node) {
    if (node.is("identifier") && !context.plans.contains(node.text()) &&
        !context.tables.contains(node.text()))
      names.insert(node.text());
    return true;
  });
  for (std::string_view name : names) {
    const SourceFile *source = options.findDefinition(name, user);
    if (!source)
      continue;
    auto [entry, isNew] = entries.emplace(source->text(), nullptr);
    if (isNew)
      entry->second = addFile(*source);
    if (!entry->second)
      continue;
    for (Plan &plan : entry->second->file.plans)
      if (plan.name == name)
        context.plans.insert({plan.name, {&plan}});
    for (Table &table : entry->second->file.tables)
      if (table.name == name)
        context.tables.insert({table.name, {&table}});
  }
}

/// Brings a plan of the standard library into scope, unless its name is taken.
Plan *FileChecker::findCallee(FileContext &context, std::string_view name) {
  if (auto found = context.plans.find(name); found != context.plans.end())
    return found->second.front();
  const LibraryPlan *entry = findLibraryPlan(name);
  if (!entry || context.lacksUsedFile)
    return nullptr;
  FileContext *&home = libraryFiles[entry];
  if (!home)
    home = addFile(entry->source());
  Plan *callee = home->plans.at(name).front();
  context.plans.insert({callee->name, {callee}});
  return callee;
}

/// The name in each call of a plan that stands where one may, from the last.
static std::vector<SyntaxNode> findCalls(SyntaxNode plan) {
  std::vector<SyntaxNode> names;
  SyntaxNode body = plan.field("body");
  if (body.text().find("plan_") == std::string_view::npos)
    return names;
  for (SyntaxNode item : body.children())
    if (SyntaxNode value = item.field("value");
        (item.is("let") || item.is("const")) && isPlanCall(value))
      names.push_back(value.field("function"));
  std::ranges::reverse(names);
  return names;
}

void FileChecker::reportCycle(std::span<const Caller> callers, SyntaxNode call,
                              const Plan &callee) {
  constexpr size_t mostNamed = 8;
  std::span<const Caller> cycle(
      std::ranges::find(callers, &callee, &Caller::plan) + 1, callers.end());
  std::string message = quote(callee.name) + " calls itself";
  for (const Caller &caller : cycle.first(std::min(cycle.size(), mostNamed)))
    message += concat(&caller == cycle.data() ? ", by way of " : " and then ",
                      quote(caller.plan->name));
  if (cycle.size() > mostNamed)
    message +=
        concat(" and ", std::to_string(cycle.size() - mostNamed), " more");
  Diagnostic &error = diagnostics.report(
      diag::recursiveCall, *callers.back().plan->source, call.range(),
      message + "; calls of plans may not form a cycle");
  if (cycle.empty() && findLibraryPlan(callee.name))
    error.note("it hides the library's plan of that name; to call that one, "
               "give this plan another name");
}

/// Walks the calls with a stack of its own, since a chain may be of any length.
void FileChecker::checkWithCallees(Plan &first) {
  std::vector<Caller> callers;
  auto open = [&](Plan &plan) {
    Pending &entry = pending.at(&plan);
    entry.isOpen = true;
    plan.isSound = false;
    callers.push_back({&plan, findCalls(entry.node)});
  };
  for (open(first); !callers.empty();) {
    auto &[plan, calls] = callers.back();
    FileContext &home = *pending.at(plan).home;
    if (calls.empty()) {
      PlanContext context(home, *plan);
      checkPlan(context, pending.at(plan).node,
                advise && &home == &contexts.front());
      pending.erase(plan);
      callers.pop_back();
      continue;
    }
    SyntaxNode call = calls.back();
    calls.pop_back();
    Plan *callee = findCallee(home, call.text());
    if (!pending.contains(callee))
      continue;
    if (!pending.at(callee).isOpen)
      open(*callee);
    else if (!diagnostics.isFull())
      reportCycle(callers, call, *callee);
  }
}

std::unique_ptr<CheckedFiles> FileChecker::check() {
  const File &first = all->files.front();
  if (llvm::sys::fs::UniqueID id;
      !llvm::sys::fs::getUniqueID(first.tree.source().name(), id))
    usedFiles[id] = &contexts.front();

  // Both loops add files as they go.
  // NOLINTBEGIN(modernize-loop-convert)
  for (size_t i = 0; i < contexts.size(); ++i) {
    addUsedFiles(contexts[i]);
    if (options.findDefinition)
      addOtherEntries(contexts[i]);
  }
  for (size_t i = 0; i < contexts.size(); ++i)
    for (Plan &plan : contexts[i].file.plans)
      if (pending.contains(&plan))
        checkWithCallees(plan);
  // NOLINTEND(modernize-loop-convert)

  if (first.tree.root().children().empty() && !first.tree.isRepaired())
    diagnostics.report(
        diag::noPlan, first.tree.source(), {},
        "this file holds no plan; one starts as `plan_name(x: f64) {`");
  return std::move(all);
}

std::unique_ptr<CheckedFiles> checkFile(const SyntaxTree &tree,
                                        const LanguageOptions &options,
                                        Diagnostics &diagnostics) {
  return FileChecker(tree, options, diagnostics).check();
}

} // namespace toolc::qomn

#include "driver/Conversation.h"

#include "runtime/support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc {

Session &Conversation::sessionOf(const Language &of) {
  std::unique_ptr<Session> &session = sessions[&of];
  if (!session)
    session = of.startSession(*this);
  return *session;
}

Calculator &Conversation::calculator() {
  return static_cast<Calculator &>(sessionOf(options.languages.calculator()));
}

bool Conversation::isUnfinished(const std::string &text) {
  return text.size() <= SourceFile::maxBytes &&
         sessionOf(language).isUnfinished(text);
}

bool Conversation::evaluate(const std::string &bytes) {
  std::optional<SourceFile> source =
      SourceFile::decode(entryName, bytes, transcript.diagnostics);
  return source ? sessionOf(language).evaluate(*source) : finish();
}

bool Conversation::load(const std::string &path) {
  Compilation reader(options, transcript.diagnostics);
  const Unit *unit = reader.load(path);
  if (unit && unit->stage > Stage::Loaded)
    transcript.diagnostics.report(diag::usage, "`:load` takes source, not IR");
  return finish() && unit && sessionOf(*unit->language).load(unit->source);
}

Compilation Conversation::startEntry(Recipe recipe) {
  Compilation compilation(options, transcript.diagnostics);
  recipe(compilation);
  remember(std::move(recipe));
  return compilation;
}

bool Conversation::define(const SourceFile &source, const Language &of) {
  if (definitions.add(source, of, transcript.diagnostics))
    startEntry([this](Compilation &target) {
      addDefinitions(target);
    }).advanceTo(Stage::Shared);
  return finish();
}

void Conversation::addDefinitions(Compilation &compilation, std::string head) {
  sessionOf(language).configure(compilation.options.language);
  bool joins = sessionOf(language).joinsDefinitions();
  for (const Definitions::File &file : definitions.files) {
    if (joins && file.language == &language)
      head += concat(file.source.text(), '\n');
    else
      compilation.add(file.source, *file.language);
  }
  if (joins)
    compilation.add({entryName, std::move(head)}, language);
}

bool Conversation::emit(std::string_view stage) {
  std::vector<std::string> stages = stageNames();
  if (!lastRecipe || !llvm::is_contained(stages, stage)) {
    transcript.failUsage(lastRecipe
                             ? "the stages are " + llvm::join(stages, ", ")
                             : "there has been no entry yet");
    return false;
  }
  Compilation compilation(options, transcript.diagnostics);
  lastRecipe(compilation);
  transcript.write(compilation.printStage(stage).value_or(""));
  return finish();
}

std::vector<std::string> Conversation::names() {
  std::vector<std::string> all;
  for (const Definitions::File &file : definitions.files)
    for (const Symbol &symbol : file.symbols)
      all.push_back(symbol.name);
  llvm::append_range(all, sessionOf(language).names());
  return all;
}

bool Conversation::understands(const std::string &word) {
  return definitions.contains(word) || calculator().understands(word);
}

/// Such as `k : i64`, `type point` or `plan_beam(…)`.
static std::string declarationOf(const Symbol &symbol) {
  if (symbol.kind == Symbol::Kind::Type)
    return "type " + symbol.name;
  if (!symbol.type.empty())
    return concat(symbol.name, " : ", symbol.type);
  return symbol.name + (symbol.kind == Symbol::Kind::Function ? "(…)" : "");
}

void Conversation::listDefinitions() {
  std::string text = calculator().listBindings();
  for (const Definitions::File &file : llvm::reverse(definitions.files))
    for (const Symbol &symbol : file.symbols)
      text += declarationOf(symbol) + '\n';
  transcript.write(text.empty() ? "nothing is defined yet\n" : text);
}

bool Conversation::help(const std::string &name) {
  std::string text = sessionOf(language).help(name);
  for (const Definitions::File &file : definitions.files)
    for (const Symbol &symbol : file.symbols)
      if (symbol.name == name)
        text += concat(file.source.text(symbol.item), '\n');
  if (auto found = options.languages.findInLibraries(name);
      found && text.empty())
    text = found->first.text();
  transcript.write(text);
  if (!text.empty())
    return true;
  auto closest = closestSpelling(name, names());
  transcript.failUsage(
      concat(quote(name), " is not defined",
             closest ? concat("; did you mean ", quote(*closest), '?') : ""));
  return false;
}

} // namespace toolc

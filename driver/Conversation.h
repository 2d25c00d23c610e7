#pragma once

#include "driver/Definitions.h"
#include "driver/Job.h"
#include "driver/Session.h"

#include <map>

namespace toolc {

/// The state of a REPL: what has been defined, and a session for each language
/// that has been used. A method that returns false has shown why, and may have
/// done part of its work: its caller undoes that.
class Conversation {
public:
  /// The name of every entry's source.
  static constexpr const char *entryName = "<repl>";

  /// The entries are in `language`.
  Conversation(const Language &language, CompileOptions options,
               RunRequest request, Transcript &transcript)
      : language(language), options(std::move(options)),
        request(std::move(request)), transcript(transcript) {}

  // For the REPL.

  /// Whether `text` is the start of an entry, and no more.
  bool isUnfinished(const std::string &text);
  bool evaluate(const std::string &bytes);
  bool load(const std::string &path);
  /// Shows the last entry at a stage of its compilation.
  bool emit(std::string_view stage);
  bool help(const std::string &name);
  /// Shows what the entries and the loaded files have defined.
  void listDefinitions();
  /// Every name that means something.
  std::vector<std::string> names();
  /// Whether `word` means anything in an entry.
  bool understands(const std::string &word);

  // For sessions.

  Calculator &calculator();

  /// Adds what an entry is made of to a compilation.
  using Recipe = std::function<void(Compilation &)>;
  /// Starts the compilation of an entry, which `emit` can then repeat.
  Compilation startEntry(Recipe recipe);
  /// Makes `recipe` the one that `emit` repeats.
  void remember(Recipe recipe) { lastRecipe = std::move(recipe); }

  /// Checks `source`, and keeps its definitions.
  bool define(const SourceFile &source, const Language &of);
  /// If the session of the entries joins its definitions, they are one unit
  /// that starts with `head`.
  void addDefinitions(Compilation &compilation, std::string head = "");

  /// Shows what has been reported, and returns whether none was an error.
  bool finish() { return transcript.printDiagnostics() == ExitStatus::Success; }

  const Language &language;
  const CompileOptions options;
  RunRequest request;
  Transcript &transcript;
  Definitions definitions;

private:
  Session &sessionOf(const Language &of);

  std::map<const Language *, std::unique_ptr<Session>> sessions;
  Recipe lastRecipe;
};

} // namespace toolc

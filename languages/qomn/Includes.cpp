#include "languages/qomn/Includes.h"

#include "languages/qomn/PlanContext.h"
#include "runtime/support/Spelling.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>

namespace toolc::qomn {

namespace fs = std::filesystem;

static fs::path folderOf(const SourceFile &source, const Options &options) {
  fs::path path = source.name(), folder = path.parent_path();
  bool isStream = path == "/dev/stdin" || folder == "/dev/fd";
  return isStream || folder.empty() ? fs::path(options.folder) : folder;
}

/// Whether `path` is within `folder` once its links are followed.
static bool isWithin(const fs::path &path, const fs::path &folder) {
  std::error_code error;
  fs::path real = fs::weakly_canonical(path, error);
  return !error && std::ranges::mismatch(folder, real).in1 == folder.end();
}

/// Why `path` cannot be included, or nothing if it can.
static std::string objectionTo(const fs::path &path) {
  std::error_code error;
  fs::file_status status = fs::status(path, error);
  if (error)
    return toLowerAscii(error.message());
  if (fs::is_directory(status))
    return "it is a folder";
  // A pipe or a device may never end, and may read differently each time.
  if (!fs::is_regular_file(status))
    return "it is not a regular file";
  if (access(path.c_str(), R_OK) != 0)
    return toLowerAscii(std::generic_category().message(errno));
  return "";
}

/// The name beside the missing `path` that is spelt most like it.
static std::optional<std::string> findClosestFile(const fs::path &path) {
  std::string name = path.filename();
  SpellingSuggester suggester(name);
  std::error_code error;
  for (fs::directory_iterator
           entry(path.has_parent_path() ? path.parent_path() : ".", error),
       end;
       !error && entry != end; entry.increment(error))
    if (std::string other = entry->path().filename(); other != name)
      suggester.consider(other);
  return suggester.best();
}

std::optional<std::string>
resolveInclude(const SourceFile &from, SourceRange range,
               std::string_view written, const Options &options,
               Diagnostics &diagnostics, std::vector<std::string> &pathsTried) {
  auto refuse = [&](DiagnosticKind kind, std::string message) -> Diagnostic & {
    return diagnostics.report(kind, from, range, std::move(message));
  };
  if (!options.readsFiles) {
    refuse(diag::forbiddenInclude,
           concat("this source was given as text, so it may not read ",
                  quote(written)))
        .note("a host allows it by naming a folder with `toolc_set_folder`");
    return std::nullopt;
  }
  if (written.empty() || written.find('\0') != std::string_view::npos) {
    refuse(diag::unreadableInclude, "this is not the name of a file");
    return std::nullopt;
  }

  fs::path path = folderOf(from, options) / written;
  if (!options.folder.empty() && !isWithin(path, options.folder)) {
    refuse(
        diag::forbiddenInclude,
        concat(quote(written), " is outside the folder that the host named"));
    return std::nullopt;
  }
  // To whatever opens it, `-` would be the standard input.
  if (path == "-")
    path = "./-";
  pathsTried.push_back(path);

  std::string objection = objectionTo(path);
  if (objection.empty())
    return path;
  Diagnostic &diagnostic =
      refuse(diag::unreadableInclude,
             concat("cannot read `", path.string(), "`: ", objection));
  if (std::error_code error; fs::exists(path, error))
    return std::nullopt;
  if (written.find('\\') != std::string_view::npos)
    diagnostic.note("folders are separated by `/`");
  else if (std::optional<std::string> closest = findClosestFile(path))
    diagnostic.note(concat("did you mean ", quote(*closest), '?'));
  return std::nullopt;
}

} // namespace toolc::qomn

#include "languages/qomn/Library.h"
#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Plans.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/serve/FileWatch.h"
#include "tools/toolc/serve/Service.h"
#include "tools/toolc/serve/SheetPages.h"

#include "llvm/Support/FileSystem.h"

#include <condition_variable>
#include <csignal>
#include <thread>

namespace toolc::serve {
namespace {

/// Spells an origin as a browser does. Returns false if it is none.
bool normalizeOrigin(std::string &origin) {
  std::string lower = toLowerAscii(origin);
  llvm::StringRef text = lower;
  text.consume_back("/");
  auto [scheme, host] = text.split("://");
  if (text != "*" && text != "null" &&
      (scheme.empty() || host.empty() ||
       host.find_first_of("/?#*, ") != llvm::StringRef::npos))
    return false;
  if (scheme == "http" || scheme == "https")
    text.consume_back(scheme == "http" ? ":80" : ":443");
  origin = text;
  return true;
}

/// One of `loaded`'s plans, which keeps them all in memory. Null if it is null.
std::shared_ptr<const plan::Plan>
planOf(const std::shared_ptr<LoadedPlans> &loaded, size_t index) {
  if (!loaded)
    return nullptr;
  return {loaded, &loaded->plans[index]};
}

class Serve : public Command {
  void declare(Flags &flags) override {
    flags.add("--host", "HOST", host,
              "The address to listen on; 127.0.0.1 by default");
    flags.add("--port", "N", port, 0, 65535,
              "The port; 8080 by default, and 0 for any free one");
    flags.add("--allow-origin", "ORIGIN", origins,
              "Let pages of this origin, or of any with `*`, call the server");
    source.declareReading(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands paths, Console &console) override {
    // Whoever reads the log may go away, and the server must not go with them.
    std::signal(SIGPIPE, SIG_IGN);
    for (std::string &origin : origins)
      if (!normalizeOrigin(origin))
        return console.failUsage(
            concat("`--allow-origin` takes `*`, or a scheme and a host as in "
                   "`https://example.com:8443`, not ",
                   quote(origin)));
    FileWatch files(paths);
    service = paths.empty() ? offerLibrary(console)
                            : compile(paths, files, console.diagnostics);
    if (ExitStatus status = console.printDiagnostics(); !service)
      return status;
    std::jthread watcher;
    try {
      if (!paths.empty())
        watcher = std::jthread([&](const std::stop_token &stop) {
          watch(paths, files, stop, console);
        });
    } catch (const std::system_error &) {
      return console.failForLackOf("thread");
    }
    serveHttp({*host, static_cast<uint16_t>(*port), origins,
               [&](const Request &request) {
                 std::lock_guard lock(mutex);
                 return service->handle(request);
               },
               [&](const std::string &url) {
                 console.writeError(concat("toolc: serving on ", url, '\n'));
               }},
              console.diagnostics);
    return console.printDiagnostics();
  }

  std::unique_ptr<Service> compile(Operands paths, FileWatch &files,
                                   Diagnostics &diagnostics) {
    Compilation compilation(source.options(), diagnostics);
    bool isValid = source.loadAll(compilation, paths) &&
                   compilation.advanceTo(Stage::Dialect);
    files.follow(includedPaths(compilation));
    if (!isValid)
      return nullptr;
    std::vector<plan::Description> plans = describePlans(compilation);
    if (plans.empty()) {
      diagnostics.report(diag::usage,
                         "there are no plans in " + quote(paths[0]));
      return nullptr;
    }
    std::shared_ptr<SheetPages> sheets = startSheets();
    copySources(compilation, sheets->sources());
    std::shared_ptr loaded =
        LoadedPlans::load(compilation, LoadedPlans::Use::Single);
    if (!loaded)
      return nullptr;
    return std::make_unique<Service>(
        std::move(plans),
        [loaded](size_t index) { return planOf(loaded, index); },
        [sheets](size_t) { return sheets; });
  }

  /// Reads at once whatever the sources name. By the time that a sheet is asked
  /// for, the files may hold something other than the plans being served.
  void copySources(Compilation &from, Compilation &to) const {
    std::set<std::string> irFiles;
    for (const Unit &unit : from.units()) {
      const std::string &name = unit.source.name();
      if (unit.tree)
        to.add(unit.source, *unit.language);
      else if (!unit.isLowered && llvm::sys::fs::is_regular_file(name) &&
               irFiles.insert(name).second)
        source.load(to, name);
    }
    if (!to.units().empty())
      to.advanceTo(Stage::Dialect);
  }

  /// With no sources yet.
  std::shared_ptr<SheetPages> startSheets() const {
    CompileOptions options = source.options();
    // The flags for debugging passes are about the plans that are run.
    options.instrumentation = {};
    options.optLevel = 0;
    return std::make_shared<SheetPages>(std::move(options));
  }

  /// Compiles each plan only when it is first run, so that the time to start
  /// does not grow with the code of the whole library.
  std::unique_ptr<Service> offerLibrary(Console &console) {
    Compilation all(source.options(), console.diagnostics);
    addLibraryPlans(all);
    if (!all.advanceTo(Stage::Dialect))
      return nullptr;
    return std::make_unique<Service>(
        describePlans(all),
        [&](size_t index) {
          Compilation one(source.options(), console.diagnostics);
          one.add(qomn::libraryPlans()[index].source(), qomn::language());
          return planOf(LoadedPlans::load(one, LoadedPlans::Use::Single), 0);
        },
        [&](size_t index) {
          std::shared_ptr<SheetPages> sheets = startSheets();
          sheets->sources().add(qomn::libraryPlans()[index].source(),
                                qomn::language());
          return sheets;
        });
  }

  /// Compiles on a thread of its own, so that no request waits for it.
  void watch(Operands paths, FileWatch &files, const std::stop_token &stop,
             Console &console) {
    std::mutex alone;
    std::unique_lock sleeper(alone);
    std::condition_variable_any stopped;
    while (!stop.stop_requested()) {
      stopped.wait_for(sleeper, stop, std::chrono::milliseconds(100),
                       [] { return false; });
      if (!files.haveChanged())
        continue;
      Diagnostics diagnostics;
      std::unique_ptr<Service> fresh = compile(paths, files, diagnostics);
      for (const Diagnostic &diagnostic : diagnostics.take())
        console.print(diagnostic);
      if (fresh) {
        std::lock_guard lock(mutex);
        service.swap(fresh);
      }
      console.writeError(fresh ? "toolc: reloaded\n"
                               : "toolc: the old plans keep serving\n");
    }
  }

  SourceFlags source;
  std::optional<std::string> host = "127.0.0.1";
  std::optional<int64_t> port = 8080;
  std::vector<std::string> origins;
  std::mutex mutex;
  std::unique_ptr<Service> service;
};

} // namespace
} // namespace toolc::serve

std::unique_ptr<toolc::Command> toolc::createServe() {
  return std::make_unique<serve::Serve>();
}

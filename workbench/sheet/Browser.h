// A headless browser of the Chromium family, driven through its DevTools pipe.
//
// The page and the PDF both go through that pipe. So neither is ever a file,
// and a browser that is confined to its own `/tmp`, as a snap is, still works.

#pragma once

#include "runtime/support/JsonWriter.h"

#include "llvm/Support/JSON.h"

#include <chrono>
#include <functional>

#include <sys/types.h>

namespace toolc::workbench {

/// Once a method has failed, so does every later call, and `failure` says why.
class Browser {
public:
  /// Starts `program` with a profile in a new, private folder. `shouldCancel`
  /// may be null, and is asked while waiting for a reply.
  Browser(const std::string &program, std::function<bool()> shouldCancel);
  Browser(const Browser &) = delete;
  /// Ends the browser's processes, and removes the folder.
  ~Browser();

  /// Calls fail once this long has passed from now.
  void allow(std::chrono::seconds time);

  /// Gives the result of a method of the DevTools protocol, which is empty on
  /// failure. `parameters` writes the members of an object.
  llvm::json::Object
  call(std::string_view method,
       const std::function<void(JsonWriter &)> &parameters = nullptr);

  /// The last line of the browser's own log that could explain a failure.
  std::string lastComplaint() const;

  /// If it is not empty, calls go to this session's page.
  std::string session;
  /// Such as "it ended with status 1". Empty while all is well.
  std::string failure;

private:
  bool makeFolder(const std::string &program);
  void spawn(const std::string &program);
  void exchange();
  void readLog();
  void drainLog();
  int stop();

  std::function<bool()> shouldCancel;
  std::chrono::seconds allowed{};
  std::chrono::steady_clock::time_point deadline;
  std::string folder;
  pid_t process = 0;
  /// Our ends of the protocol's socket, and of the browser's standard error.
  int channel = -1, logPipe = -1;
  int64_t lastId = 0;
  std::string_view unsent;
  std::string received, log;
};

} // namespace toolc::workbench

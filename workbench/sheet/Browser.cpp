#include "workbench/sheet/Browser.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Errno.h"

#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace toolc::workbench {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

static constexpr int pollMilliseconds = 50;

static std::string reasonFor(int error) {
  return toLowerAscii(llvm::sys::StrError(error));
}

/// Where the browser and toolc both see the same files.
static fs::path temporaryFolderFor(const std::string &program) {
  std::error_code error;
  // A snap's `/tmp` is its own, so a profile there could not be removed.
  fs::path snap = "/snap/bin" / fs::path(program).filename();
  if (const char *home = std::getenv("HOME");
      home && fs::equivalent(program, snap, error)) {
    fs::path common = fs::path(home) / "snap" / snap.filename() / "common";
    if (fs::create_directories(common, error); !error)
      return common;
  }
  // The browser makes a socket below this, whose path has a limit of 107 bytes.
  constexpr size_t longest = 45;
  fs::path usual = fs::absolute(fs::temp_directory_path(error), error);
  return error || usual.native().size() > longest ? "/tmp" : usual;
}

bool Browser::makeFolder(const std::string &program) {
  fs::path parent = temporaryFolderFor(program);
  std::string pattern = parent / "toolc-XXXXXX";
  if (mkdtemp(pattern.data()))
    folder = pattern;
  else
    failure = concat("no folder for its profile can be made in `",
                     parent.native(), "`: ", reasonFor(errno));
  return failure.empty();
}

static std::vector<std::string> commandFor(const std::string &program,
                                           const std::string &folder) {
  std::vector<std::string> command = {
      program, "--headless", "--remote-debugging-pipe",
      "--user-data-dir=" + folder + "/profile", "--no-first-run",
      "--disable-gpu", "--disable-extensions", "--password-store=basic",
      "--font-render-hinting=none",
      // These keep it off the network.
      "--disable-background-networking", "--disable-component-update",
      "--disable-quic", "--disable-sync", "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND"};
  // The sandbox refuses to start as root.
  if (geteuid() == 0)
    command.emplace_back("--no-sandbox");
  command.emplace_back("about:blank");
  return command;
}

/// Ours, but with temporary files and crash reports going to `folder`.
static std::vector<std::string> environmentFor(const std::string &folder) {
  std::vector<std::string> all = {"TMPDIR=" + folder,
                                  "BREAKPAD_DUMP_LOCATION=" + folder};
  for (char **entry = environ; *entry; ++entry)
    if (!llvm::is_contained({"TMPDIR", "BREAKPAD_DUMP_LOCATION"},
                            llvm::StringRef(*entry).split('=').first))
      all.emplace_back(*entry);
  return all;
}

static std::vector<char *> pointersTo(std::vector<std::string> &words) {
  std::vector<char *> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string &word : words)
    pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

void Browser::spawn(const std::string &program) {
  // Unlike a pipe, a socket can be written with no risk of SIGPIPE.
  int sockets[2] = {-1, -1}, logEnds[2] = {-1, -1};
  bool isConnected =
      socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0 &&
      pipe2(logEnds, O_CLOEXEC) == 0;
  int error = isConnected ? 0 : errno;
  channel = sockets[0];
  logPipe = logEnds[0];

  if (isConnected) {
    // The browser reads descriptor 3 and writes descriptor 4. The log is moved
    // first, since it may have either of those numbers here.
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, logEnds[1], STDERR_FILENO);
    posix_spawn_file_actions_adddup2(&files, sockets[1], 3);
    posix_spawn_file_actions_adddup2(&files, 3, 4);
    posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null",
                                     O_RDONLY, 0);
    // In a group of their own, all its processes can be ended together.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    std::vector<std::string> command = commandFor(program, folder),
                             environment = environmentFor(folder);
    error =
        posix_spawn(&process, program.c_str(), &files, &attributes,
                    pointersTo(command).data(), pointersTo(environment).data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
  }
  for (int theirs : {sockets[1], logEnds[1]})
    if (theirs >= 0)
      close(theirs);
  if (error != 0) {
    process = 0;
    failure = "it cannot be started: " + reasonFor(error);
  }
}

Browser::Browser(const std::string &program, std::function<bool()> shouldCancel)
    : shouldCancel(std::move(shouldCancel)) {
  if (makeFolder(program))
    spawn(program);
}

void Browser::readLog() {
  constexpr size_t mostKept = 16 << 10;
  char bytes[4096];
  ssize_t got =
      llvm::sys::RetryAfterSignal(-1, ::read, logPipe, &bytes[0], sizeof bytes);
  if (got <= 0) {
    close(std::exchange(logPipe, -1));
    return;
  }
  log.append(bytes, got);
  if (log.size() > 2 * mostKept)
    log.erase(0, log.size() - mostKept);
}

/// Waits a little for the log to end, which shows that every process has.
void Browser::drainLog() {
  auto patience = Clock::now() + std::chrono::seconds(2);
  while (logPipe >= 0 && Clock::now() < patience)
    if (pollfd wanted{logPipe, POLLIN, 0};
        poll(&wanted, 1, pollMilliseconds) > 0)
      readLog();
}

/// Gives the status that the browser ended with, as `waitpid` does.
int Browser::stop() {
  kill(-process, SIGKILL);
  // A browser that may not be signalled still ends when its pipe closes.
  close(std::exchange(channel, -1));
  int status = 0;
  llvm::sys::RetryAfterSignal(-1, waitpid, std::exchange(process, 0), &status,
                              0);
  // No helper must be left to write in the folder.
  drainLog();
  return status;
}

Browser::~Browser() {
  if (process != 0)
    stop();
  for (int descriptor : {channel, logPipe})
    if (descriptor >= 0)
      close(descriptor);
  if (std::error_code ignored; !folder.empty())
    fs::remove_all(folder, ignored);
}

void Browser::allow(std::chrono::seconds time) {
  allowed = time;
  deadline = Clock::now() + time;
}

static std::string describeEnd(int status) {
  if (WIFEXITED(status))
    return "it ended with status " + std::to_string(WEXITSTATUS(status));
  return "it ended on a signal: " + toLowerAscii(strsignal(WTERMSIG(status)));
}

/// Waits a moment to send or receive, and notes any failure.
void Browser::exchange() {
  if (shouldCancel && shouldCancel()) {
    failure = "it was interrupted";
    return;
  }
  if (Clock::now() > deadline) {
    failure =
        concat("it gave no answer within ", countOf(allowed.count(), "second"));
    return;
  }
  pollfd wanted[] = {
      {channel, static_cast<short>(POLLIN | (unsent.empty() ? 0 : POLLOUT)), 0},
      {logPipe, POLLIN, 0}};
  if (poll(wanted, std::size(wanted), pollMilliseconds) <= 0)
    return;
  if (wanted[1].revents)
    readLog();
  if (wanted[0].revents & POLLOUT)
    unsent.remove_prefix(
        std::max<ssize_t>(send(channel, unsent.data(), unsent.size(),
                               MSG_DONTWAIT | MSG_NOSIGNAL),
                          0));
  if (!(wanted[0].revents & ~POLLOUT))
    return;
  char bytes[1 << 16];
  ssize_t got = recv(channel, bytes, sizeof bytes, MSG_DONTWAIT);
  if (got > 0) {
    received.append(bytes, got);
  } else if (got == 0 || (errno != EINTR && errno != EAGAIN)) {
    // It is left to end by itself, so that the status is its own.
    drainLog();
    failure = describeEnd(stop());
  }
}

llvm::json::Object
Browser::call(std::string_view method,
              const std::function<void(JsonWriter &)> &parameters) {
  std::string request;
  JsonWriter json(request);
  json.object([&] {
    json.key("id").integer(++lastId);
    json.key("method").string(method);
    if (!session.empty())
      json.key("sessionId").string(session);
    if (parameters)
      json.key("params").object([&] { parameters(json); });
  });
  // A NUL ends each message, in both directions.
  request += '\0';
  unsent = request;

  for (size_t searched = 0; failure.empty();) {
    size_t end = received.find('\0', searched);
    if (end == std::string::npos) {
      searched = received.size();
      exchange();
      continue;
    }
    auto parsed = llvm::expectedToOptional(
        llvm::json::parse(llvm::StringRef(received).take_front(end)));
    received.erase(0, end + 1);
    searched = 0;
    llvm::json::Object *message = parsed ? parsed->getAsObject() : nullptr;
    if (!message)
      failure = "it does not speak Chromium's DevTools protocol";
    else if (message->getString("method") == "Inspector.targetCrashed")
      failure = "its page crashed, perhaps for lack of memory";
    else if (const llvm::json::Object *error = message->getObject("error"))
      failure = concat(
          "it refused `", method,
          "`: ", withoutControls(error->getString("message").value_or("")));
    else if (llvm::json::Object *result = message->getObject("result");
             result && message->getInteger("id") == lastId)
      return std::move(*result);
  }
  return {};
}

std::string Browser::lastComplaint() const {
  llvm::StringRef last;
  for (llvm::StringRef line : llvm::split(log, '\n')) {
    // A stack trace follows a fatal error.
    if (line.contains(":FATAL:"))
      return withoutControls(line.split("] ").second);
    // Every start with no desktop complains of D-Bus.
    if (!line.trim().empty() && !line.contains("dbus/"))
      last = line.trim();
  }
  return withoutControls(last);
}

} // namespace toolc::workbench

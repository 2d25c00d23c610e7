#include "tools/toolc/repl/Checkpoints.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

namespace toolc::repl {

static void dieWith(pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent)
    _exit(0);
}

static termios shellModes;

/// The line editor keeps the terminal raw. The shell takes it back as soon as
/// this process stops or ends, so it is this one that must put it right first.
static void yieldTerminal(int signal) {
  int error = errno;
  termios ours{};
  bool hasTerminal = tcgetpgrp(STDIN_FILENO) == getpgrp() &&
                     tcgetattr(STDIN_FILENO, &ours) == 0;
  if (hasTerminal)
    tcsetattr(STDIN_FILENO, TCSANOW, &shellModes);
  std::signal(signal, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  sigprocmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);

  // Only a stop comes back.
  std::signal(signal, yieldTerminal);
  if (hasTerminal)
    tcsetattr(STDIN_FILENO, TCSANOW, &ours);
  errno = error;
}

static void guardTerminal() {
  for (int signal : {SIGTSTP, SIGTERM, SIGHUP, SIGQUIT})
    if (std::signal(signal, yieldTerminal) == SIG_IGN)
      std::signal(signal, SIG_IGN);
}

std::optional<ExitStatus> Checkpoints::supervise(
    const std::function<ExitStatus(const Checkpoints &)> &session) {
  Checkpoints checkpoints(getpid());
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::signal(SIGINT, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  std::fflush(nullptr);
  bool isTerminal = tcgetattr(STDIN_FILENO, &shellModes) == 0;
  pid_t first = fork();
  if (first == 0) {
    dieWith(checkpoints.supervisor);
    return session(checkpoints);
  }
  if (first < 0)
    return std::nullopt;
  if (isTerminal)
    guardTerminal();
  auto worst = ExitStatus::Success;
  for (int status = 0; wait(&status) > 0;)
    worst = std::max(worst, WIFEXITED(status)
                                ? static_cast<ExitStatus>(WEXITSTATUS(status))
                                : ExitStatus::Failed);
  if (isTerminal && tcgetpgrp(STDIN_FILENO) == getpgrp())
    tcsetattr(STDIN_FILENO, TCSANOW, &shellModes);
  return worst;
}

Checkpoints::Outcome
Checkpoints::attempt(const std::function<bool()> &work) const {
  int verdict[2];
  if (pipe2(verdict, O_CLOEXEC) != 0)
    return Outcome::Crashed;
  std::fflush(nullptr);
  pid_t original = getpid(), copy = fork();
  if (copy == 0) {
    close(verdict[0]);
    dieWith(original);
    auto before = std::signal(SIGINT, SIG_DFL);
    bool keeps = work();
    std::signal(SIGINT, before);
    std::fflush(nullptr);
    prctl(PR_SET_PDEATHSIG, 0);
    if (!keeps || write(verdict[1], "", 1) != 1)
      _exit(0);
    close(verdict[1]);
    while (getppid() == original)
      usleep(100);
    dieWith(supervisor);
    return Outcome::Kept;
  }

  close(verdict[1]);
  char byte = 0;
  if (TEMP_FAILURE_RETRY(read(verdict[0], &byte, 1)) == 1)
    _exit(0);
  close(verdict[0]);
  int status = 0;
  if (copy < 0)
    return Outcome::NotStarted;
  if (TEMP_FAILURE_RETRY(waitpid(copy, &status, 0)) < 0)
    return Outcome::Crashed;
  if (WIFEXITED(status))
    return Outcome::Undone;
  return WTERMSIG(status) == SIGINT ? Outcome::Interrupted : Outcome::Crashed;
}

} // namespace toolc::repl

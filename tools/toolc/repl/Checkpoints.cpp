#include "tools/toolc/repl/Checkpoints.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace toolc::repl {

static void dieWith(pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent)
    _exit(0);
}

std::optional<ExitStatus> Checkpoints::supervise(
    const std::function<ExitStatus(const Checkpoints &)> &session) {
  Checkpoints checkpoints(getpid());
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::signal(SIGINT, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  std::fflush(nullptr);
  pid_t first = fork();
  if (first == 0) {
    dieWith(checkpoints.supervisor);
    return session(checkpoints);
  }
  if (first < 0)
    return std::nullopt;
  auto worst = ExitStatus::Success;
  for (int status = 0; wait(&status) > 0;)
    worst = std::max(worst, WIFEXITED(status)
                                ? static_cast<ExitStatus>(WEXITSTATUS(status))
                                : ExitStatus::Failed);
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

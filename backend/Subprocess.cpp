#include "backend/Subprocess.h"

#include "backend/MemoryFile.h"

#include <csignal>
#include <cstdio>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace llvm;

namespace toolc {

Expected<int> runExecutable(std::string_view image, const std::string &name) {
  Expected<MemoryFile> program = MemoryFile::create(image);
  if (!program)
    return program.takeError();
  // The child writes here why it could not start, or else closes it by
  // starting.
  int failure[2];
  if (pipe2(failure, O_CLOEXEC) != 0)
    return errorCodeToError(errnoAsErrorCode());

  std::fflush(nullptr);
  std::signal(SIGCHLD, SIG_DFL);
  pid_t child = fork();
  int error = errno, status = 0;
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    std::signal(SIGXFSZ, SIG_DFL);
    char *arguments[] = {const_cast<char *>(name.c_str()), nullptr};
    fexecve(program->descriptor, arguments, environ);
    error = errno;
    _exit(write(failure[1], &error, sizeof error) < 0);
  }
  close(failure[1]);
  bool hasStarted = child > 0 && TEMP_FAILURE_RETRY(read(failure[0], &error,
                                                         sizeof error)) == 0;
  close(failure[0]);

  // The terminal sends these to both, and the program may handle them.
  auto onInterrupt = std::signal(SIGINT, SIG_IGN),
       onQuit = std::signal(SIGQUIT, SIG_IGN);
  if (child > 0)
    TEMP_FAILURE_RETRY(waitpid(child, &status, 0));
  std::signal(SIGINT, onInterrupt);
  std::signal(SIGQUIT, onQuit);
  if (!hasStarted)
    return errorCodeToError(std::error_code(error, std::generic_category()));
  if (WIFSIGNALED(status)) {
    std::signal(WTERMSIG(status), SIG_DFL);
    std::raise(WTERMSIG(status));
  }
  return WEXITSTATUS(status);
}

} // namespace toolc

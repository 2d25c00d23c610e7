#include "frontend/ScratchFile.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"

#include <algorithm>
#include <atomic>
#include <climits>
#include <csignal>
#include <fcntl.h>
#include <unistd.h>

namespace toolc {

namespace {
/// What a signal handler can read. No command has more than a few at once.
struct Slot {
  std::atomic<bool> isTaken;
  char path[PATH_MAX];
};
} // namespace
static Slot slots[8];

void ScratchFile::removeAll() {
  for (Slot &slot : slots)
    if (slot.isTaken)
      unlink(slot.path);
}

static void removeAndEnd(int signal) {
  ScratchFile::removeAll();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

static void catchFatalSignals() {
  for (int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGALRM,
                     SIGUSR1, SIGUSR2, SIGXCPU, SIGABRT})
    if (struct sigaction old{};
        sigaction(signal, nullptr, &old) == 0 && old.sa_handler == SIG_DFL)
      std::signal(signal, removeAndEnd);
}

std::optional<ScratchFile> ScratchFile::create(const std::string &folder,
                                               mode_t mode) {
  llvm::SmallString<32> name;
  llvm::sys::fs::createUniquePath(".toolc-%%%%%%%%%%%%.tmp", name,
                                  /*MakeAbsolute=*/false);
  std::string path = folder + '/' + name.c_str();
  Slot *slot =
      std::ranges::find_if(slots, [](Slot &each) { return !each.isTaken; });
  if (slot == std::end(slots) || path.size() >= PATH_MAX) {
    errno = slot == std::end(slots) ? EMFILE : ENAMETOOLONG;
    return std::nullopt;
  }

  // The name is on the list before the file exists, so no signal is too early.
  catchFatalSignals();
  slot->path[path.copy(slot->path, path.size())] = '\0';
  slot->isTaken = true;
  int descriptor =
      open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (descriptor >= 0)
    return ScratchFile(descriptor, std::move(path),
                       static_cast<int>(slot - slots));
  slot->isTaken = false;
  return std::nullopt;
}

void ScratchFile::keep() {
  if (slot >= 0)
    slots[std::exchange(slot, -1)].isTaken = false;
}

ScratchFile::~ScratchFile() {
  if (descriptor >= 0)
    close(descriptor);
  if (slot >= 0)
    unlink(path.c_str());
  keep();
}

} // namespace toolc

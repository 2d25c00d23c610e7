#include "tools/toolc/serve/FileWatch.h"

#include <sys/stat.h>

#include <ctime>
#include <utility>

namespace toolc::serve {

static int64_t nanosecondsOf(const timespec &time) {
  return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

/// By the clock that stamps files, which lags the usual one.
static int64_t now() {
  timespec time = {};
  clock_gettime(CLOCK_REALTIME_COARSE, &time);
  return nanosecondsOf(time);
}

FileWatch::Stamp FileWatch::stampOf(const std::string &path) {
  struct stat file = {};
  if (stat(path.c_str(), &file) != 0 || !S_ISREG(file.st_mode))
    return {};
  return {static_cast<int64_t>(file.st_ino), file.st_size,
          nanosecondsOf(file.st_ctim)};
}

FileWatch::FileWatch(std::span<const std::string> sources)
    : sources(sources.begin(), sources.end()), readAt(now()) {
  for (const std::string &path : sources)
    compiled[path] = stampOf(path);
}

void FileWatch::follow(std::span<const std::string> included) {
  std::map<std::string, Stamp> before = std::exchange(compiled, {});
  for (const std::string &path : sources)
    compiled[path] = before[path];
  for (const std::string &path : included) {
    auto known = before.find(path);
    Stamp stamp = known == before.end() ? stampOf(path) : known->second;
    // A file that is new to the watch may have changed since it was read.
    if (known == before.end() && stamp.changedAt >= readAt)
      stamp = {};
    compiled[path] = stamp;
  }
}

bool FileWatch::haveChanged() {
  int64_t start = now();
  std::map<std::string, Stamp> before = std::exchange(seen, compiled);
  for (auto &[path, stamp] : seen)
    stamp = stampOf(path);
  if (seen != before || seen == compiled)
    return false;
  compiled = seen;
  readAt = start;
  return true;
}

} // namespace toolc::serve

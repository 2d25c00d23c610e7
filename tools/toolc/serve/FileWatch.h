#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace toolc::serve {

/// Tells when the files that were compiled have changed, been replaced, gone or
/// appeared.
class FileWatch {
public:
  /// Make it before the files are first read.
  explicit FileWatch(std::span<const std::string> sources);

  /// Watches the files that the sources include, in place of those that they
  /// included before. Call it after each reading of the sources.
  void follow(std::span<const std::string> included);

  /// Whether the files should be read again. One that differs from what the
  /// last call saw may be half written, so that takes a further call.
  bool haveChanged();

private:
  /// It is all zeros for a path that names no regular file.
  struct Stamp {
    int64_t inode = 0, size = 0, changedAt = 0;

    bool operator==(const Stamp &) const = default;
  };

  static Stamp stampOf(const std::string &path);

  std::vector<std::string> sources;
  std::map<std::string, Stamp> compiled, seen;
  /// When the last reading started, in nanoseconds.
  int64_t readAt;
};

} // namespace toolc::serve

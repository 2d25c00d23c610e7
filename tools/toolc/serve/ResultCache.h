#pragma once

#include "tools/toolc/serve/Http.h"

#include <vector>

namespace toolc::serve {

constexpr uint64_t fnv1a(std::string_view bytes) {
  uint64_t hash = 0xcbf29ce484222325;
  for (char c : bytes)
    hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return hash;
}

/// Recent replies, by their plan and inputs. A key has one slot, which a later
/// key may take. The whole key is compared, so a collision is only a miss.
class ResultCache {
public:
  static constexpr size_t largestEntry = 8 << 10;

  explicit ResultCache(size_t slots = 4096) : entries(slots) {}

  /// `key` is never empty.
  const Reply *find(std::string_view key) {
    const Entry &entry = slotOf(key);
    bool isHit = entry.key == key;
    ++(isHit ? hits : misses);
    return isHit ? &entry.reply : nullptr;
  }

  void insert(std::string_view key, const Reply &reply) {
    if (key.size() + reply.body.size() <= largestEntry)
      slotOf(key) = {std::string(key), reply};
  }

  int64_t hits = 0, misses = 0;

private:
  struct Entry {
    std::string key;
    Reply reply;
  };

  /// FNV's low bits depend only on the low bits of the key's bytes.
  Entry &slotOf(std::string_view key) {
    uint64_t hash = fnv1a(key);
    return entries[(hash ^ hash >> 32) % entries.size()];
  }

  std::vector<Entry> entries;
};

} // namespace toolc::serve

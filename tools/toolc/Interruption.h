#pragma once

#include <vector>

namespace toolc {

/// Puts off the signals that would end the process, such as Ctrl-C's, so that
/// work can stop and clear up. If one came, it takes effect when this is
/// destroyed. There may be one of these at a time.
class Interruption {
public:
  Interruption();
  Interruption(const Interruption &) = delete;
  ~Interruption();

  static bool isPending();

private:
  struct Replaced {
    int signal;
    void (*handler)(int);
  };
  std::vector<Replaced> replaced;
};

} // namespace toolc

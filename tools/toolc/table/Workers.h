#pragma once

#include <condition_variable>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace toolc::table {

/// Spreads a stream of jobs over threads, and keeps their order.
///
/// Each thread gets a worker from `create`, and then repeats: `take()` a job,
/// `work()` on it, and `deliver()` the result when its turn comes. Only `work`
/// runs beside other calls. If `take` returns false no more jobs start; if
/// `deliver` does, no more are delivered either.
template <typename Create>
void runInOrder(unsigned threads, const Create &create) {
  std::mutex mutex;
  std::condition_variable turnPassed;
  size_t taken = 0, delivered = 0;
  bool isDrained = false, isAbandoned = false;

  auto loop = [&] {
    auto worker = create();
    std::unique_lock lock(mutex);
    while (!isDrained && !isAbandoned) {
      if ((isDrained = !worker.take()))
        break;
      size_t turn = taken++;
      lock.unlock();
      worker.work();
      lock.lock();
      turnPassed.wait(lock, [&] { return delivered == turn; });
      isAbandoned = isAbandoned || !worker.deliver();
      ++delivered;
      turnPassed.notify_all();
    }
  };
  std::vector<std::jthread> others;
  try {
    for (unsigned i = 1; i < threads; ++i)
      others.emplace_back(loop);
  } catch (const std::system_error &) { // NOLINT(bugprone-empty-catch)
    // Fewer threads give the same result.
  }
  loop();
}

} // namespace toolc::table

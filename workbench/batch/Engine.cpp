#include "workbench/batch/Engine.h"

#include "llvm/Support/Threading.h"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <system_error>
#include <thread>

namespace toolc::workbench {

namespace {
/// What the threads of one run share.
class Run {
public:
  Run(const plan::Plan &plan, RowSource &source, RowSink &sink,
      const RunOptions &options)
      : plan(plan), source(source), sink(sink), options(options),
        jobSize(sink.jobSize()) {}

  /// Takes jobs until there are no more. On the caller's thread, it returns
  /// only when the other threads' jobs are over too.
  void work();

  RunResult result() const { return {outcome, counts}; }

private:
  using Lock = std::unique_lock<std::mutex>;

  bool isOnCallersThread() const {
    return std::this_thread::get_id() == caller;
  }
  bool isStopped() const { return outcome != Outcome::Finished; }
  /// The first reason stands.
  void stop(Outcome reason) {
    Outcome running = Outcome::Finished;
    outcome.compare_exchange_strong(running, reason);
  }

  RowCounts runJob(RowSource::Reader &reader, RowSink::Writer &writer,
                   Block &block);
  void askToCancel();
  void awaitCommits(Lock &lock, size_t count);
  void tellProgress(Lock &lock);

  const plan::Plan &plan;
  RowSource &source;
  RowSink &sink;
  const RunOptions &options;
  const JobSize jobSize;
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<Outcome> outcome = Outcome::Finished;

  /// Guards the source, the sink and the members below.
  std::mutex mutex;
  std::condition_variable jobCommitted;
  size_t claimed = 0, committed = 0;
  bool isDrained = false;
  RowCounts counts;
};
} // namespace

void Run::askToCancel() {
  if (options.shouldCancel && isOnCallersThread() && !isStopped() &&
      options.shouldCancel())
    stop(Outcome::Cancelled);
}

void Run::awaitCommits(Lock &lock, size_t count) {
  constexpr std::chrono::milliseconds betweenAsks(20);
  auto isDue = [&] { return committed == count; };
  if (!options.shouldCancel || !isOnCallersThread())
    return jobCommitted.wait(lock, isDue);
  while (!jobCommitted.wait_for(lock, betweenAsks, isDue)) {
    lock.unlock();
    askToCancel();
    lock.lock();
  }
}

void Run::tellProgress(Lock &lock) {
  if (!options.onProgress || !isOnCallersThread() || isStopped())
    return;
  RowCounts soFar = counts;
  lock.unlock();
  options.onProgress(soFar);
  lock.lock();
}

RowCounts Run::runJob(RowSource::Reader &reader, RowSink::Writer &writer,
                      Block &block) {
  RowCounts job;
  while (!isStopped() && reader.fill(block)) {
    block.run();
    writer.add(block, reader);
    job.rows += static_cast<int64_t>(block.size);
    job.failed += block.failed;
    job.unverified += block.unverified;
    job.skipped += block.skipped;
    askToCancel();
  }
  return job;
}

void Run::work() {
  Block block(plan);
  Lock lock(mutex);
  std::unique_ptr<RowSource::Reader> reader = source.openReader();
  std::unique_ptr<RowSink::Writer> writer = sink.openWriter();
  while (!isDrained && !isStopped()) {
    RowSource::Claim claim = reader->claim(jobSize);
    if (claim == RowSource::Claim::Failure)
      stop(Outcome::Failed);
    if ((isDrained = claim != RowSource::Claim::Job))
      break;
    size_t turn = claimed++;
    lock.unlock();
    RowCounts job = runJob(*reader, *writer, block);
    lock.lock();

    awaitCommits(lock, turn);
    if (!isStopped() && reader->commit() && writer->commit())
      counts = {counts.rows + job.rows, counts.failed + job.failed,
                counts.unverified + job.unverified,
                counts.skipped + job.skipped};
    else
      stop(Outcome::Failed);
    ++committed;
    jobCommitted.notify_all();
    tellProgress(lock);
  }
  if (!isOnCallersThread())
    return;
  awaitCommits(lock, claimed);
  tellProgress(lock);
}

RunResult runRows(const plan::Plan &plan, RowSource &source, RowSink &sink,
                  const RunOptions &options) {
  if (!sink.begin(source))
    return {Outcome::Failed};
  unsigned threads = options.threads
                         ? *options.threads
                         : llvm::hardware_concurrency().compute_thread_count();
  Run run(plan, source, sink, options);
  {
    std::vector<std::jthread> others;
    try {
      for (unsigned i = 1; i < threads; ++i)
        others.emplace_back([&] { run.work(); });
    } catch (const std::system_error &) { // NOLINT(bugprone-empty-catch)
      // Fewer threads give the same result.
    }
    run.work();
  }
  RunResult result = run.result();
  if (result.outcome != Outcome::Finished)
    return result;
  source.finish();
  if (!sink.finish())
    result.outcome = Outcome::Failed;
  return result;
}

} // namespace toolc::workbench

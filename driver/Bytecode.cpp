// MLIR's reader trusts its input: one wrong byte can crash it, or change a
// constant without a sign. So we write a checksum where the format has room for
// the producer's name, and we read in a child process, which hands back text.

#include "driver/Bytecode.h"

#include "backend/MemoryFile.h"
#include "runtime/support/Memory.h"

#include "mlir/Bytecode/BytecodeReader.h"
#include "mlir/Bytecode/BytecodeWriter.h"
#include "mlir/IR/Diagnostics.h"
#include "mlir/Parser/Parser.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CRC.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/MemoryBufferRef.h"
#include "llvm/Support/Process.h"

#include <csignal>
#include <fstream>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace mlir;

namespace toolc {

/// The producer's name is this, and then the checksum of all that follows it.
static constexpr StringLiteral producerPrefix = "toolc crc32 ";
static constexpr size_t checksumDigits = 8;
/// It comes after the magic number and a one-byte version.
static constexpr size_t producerStart = 5;
static constexpr size_t checksumStart = producerStart + producerPrefix.size();

static std::string checksumOf(StringRef bytes) {
  StringRef covered = bytes.substr(checksumStart + checksumDigits);
  return llvm::utohexstr(llvm::crc32(llvm::arrayRefFromStringRef(covered)),
                         /*LowerCase=*/true, checksumDigits);
}

bool isBytecode(std::string_view bytes) {
  return mlir::isBytecode(llvm::MemoryBufferRef(bytes, ""));
}

std::string writeBytecode(ArrayRef<ModuleOp> modules) {
  ModuleOp module = modules.front();
  OwningOpRef<ModuleOp> holder;
  if (modules.size() > 1) {
    holder = module = ModuleOp::create(UnknownLoc::get(module.getContext()));
    for (ModuleOp each : modules)
      module.push_back(each.clone());
  }
  std::string producer =
      producerPrefix.str() + std::string(checksumDigits, '0');
  std::string bytes;
  llvm::raw_string_ostream stream(bytes);
  // Only a request for an older version of the format can fail.
  (void)writeBytecodeToFile(module, stream, BytecodeWriterConfig(producer));
  return bytes.replace(checksumStart, checksumDigits, checksumOf(bytes));
}

/// A wrong count would otherwise have the reader take all the time or memory
/// that there is. No file within the limit on sources comes near these.
static void limitResources() {
  constexpr rlim_t seconds = 60, furtherBytes = rlim_t{4} << 30;
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  rlim_t bytes =
      pages * llvm::sys::Process::getPageSizeEstimate() + furtherBytes;
  for (auto [resource, most] :
       {std::pair(RLIMIT_CPU, seconds), {RLIMIT_AS, bytes}, {RLIMIT_CORE, 0}}) {
    rlimit limit{most, most};
    setrlimit(resource, &limit);
  }
}

namespace {
/// The exit status of the child.
enum Outcome : uint8_t { WroteText, WroteError, Broke };
} // namespace

[[noreturn]] static void convert(std::string_view bytes, MLIRContext &context,
                                 int descriptor) {
  close(STDERR_FILENO);
  for (int fault : {SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE})
    std::signal(fault, SIG_DFL);
  OnShortage giveUp([] { _exit(Broke); });
  limitResources();

  llvm::raw_fd_ostream stream(descriptor, /*shouldClose=*/false);
  auto finish = [&](Outcome outcome) {
    stream.flush();
    _exit(stream.has_error() ? Broke : outcome);
  };
  ScopedDiagnosticHandler handler(&context, [&](mlir::Diagnostic &error) {
    if (error.getSeverity() != DiagnosticSeverity::Error)
      return;
    stream << error.str();
    finish(WroteError);
  });
  try {
    if (auto module = parseSourceString<ModuleOp>(bytes, &context)) {
      module->print(stream, OpPrintingFlags().enableDebugInfo());
      finish(WroteText);
    }
  } catch (const std::exception &) {
    // The parent's own handlers are further up this stack.
    _exit(Broke);
  }
  _exit(Broke);
}

llvm::Expected<std::string> bytecodeToText(std::string_view bytes,
                                           MLIRContext &context) {
  StringRef all = bytes;
  if (!toolc::isBytecode(bytes))
    return llvm::createStringError("it does not start as bytecode does");
  if (all.substr(producerStart).starts_with(producerPrefix) &&
      all.substr(checksumStart, checksumDigits) != checksumOf(all))
    return llvm::createStringError("its checksum is wrong");

  llvm::Expected<MemoryFile> answer = MemoryFile::create();
  if (!answer)
    return answer.takeError();
  // An inherited SIG_IGN would have the system discard the status.
  std::signal(SIGCHLD, SIG_DFL);
  pid_t child = fork();
  if (child < 0)
    return llvm::errorCodeToError(llvm::errnoAsErrorCode());
  if (child == 0)
    convert(bytes, context, answer->descriptor);
  int status = 0;
  if (llvm::sys::RetryAfterSignal(-1, waitpid, child, &status, 0) < 0)
    return llvm::errorCodeToError(llvm::errnoAsErrorCode());
  if (!WIFEXITED(status) || WEXITSTATUS(status) > WroteError)
    return llvm::createStringError("MLIR's reader cannot make sense of it");
  llvm::Expected<std::string> text = answer->read();
  if (text && WEXITSTATUS(status) == WroteError)
    return llvm::createStringError(*text);
  return text;
}

} // namespace toolc

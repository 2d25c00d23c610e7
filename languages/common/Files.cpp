#include "languages/common/Files.h"

#include "languages/common/Diagnostics.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"

#include <csignal>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

namespace toolc {

static std::string describeErrno() {
  return toLowerAscii(llvm::sys::StrError());
}

std::string displayName(const std::string &path) {
  return path == "-" ? "<stdin>" : path;
}

static std::nullopt_t reportUnreadable(const std::string &path,
                                       Diagnostics &diagnostics) {
  std::string reason = describeErrno();
  diagnostics.report(diag::unreadableFile,
                     concat("cannot read `", displayName(path), "`: ", reason));
  return std::nullopt;
}

std::optional<InputFile> InputFile::open(const std::string &path,
                                         Diagnostics &diagnostics) {
  int descriptor = path == "-" ? dup(STDIN_FILENO)
                               : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return reportUnreadable(path, diagnostics);
  return InputFile(path, descriptor);
}

InputFile::~InputFile() {
  if (descriptor >= 0)
    close(descriptor);
}

std::optional<std::string> InputFile::read(size_t size,
                                           Diagnostics &diagnostics) {
  constexpr size_t step = size_t{64} << 10;
  std::string bytes;
  while (bytes.size() < size) {
    size_t before = bytes.size(), wanted = std::min(step, size - before);
    bytes.resize(before + wanted);
    ssize_t got = llvm::sys::RetryAfterSignal(-1, ::read, descriptor,
                                              bytes.data() + before, wanted);
    if (got < 0)
      return reportUnreadable(path, diagnostics);
    bytes.resize(before + got);
    if (got == 0)
      break;
  }
  return bytes;
}

std::optional<std::string> readFile(const std::string &path, size_t limit,
                                    Diagnostics &diagnostics) {
  std::optional<InputFile> file = InputFile::open(path, diagnostics);
  return file ? file->read(limit, diagnostics) : std::nullopt;
}

std::optional<OutputFile> OutputFile::create(const std::string &path,
                                             Diagnostics &diagnostics,
                                             Mode mode) {
  OutputFile file(path);
  struct stat old = {};
  bool exists = stat(path.c_str(), &old) == 0;
  if (path == "-") {
    file.descriptor = dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(old.st_mode)) {
    file.descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    llvm::SmallString<128> real, temporary;
    if (llvm::sys::fs::real_path(path, real))
      real = path;
    file.destination = real.str();
    llvm::sys::path::remove_filename(real);
    llvm::sys::fs::createUniquePath(".toolc-%%%%%%%%.tmp", temporary,
                                    /*MakeAbsolute=*/false);
    llvm::sys::path::append(real, temporary);
    file.descriptor =
        open(real.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
             mode == Mode::Executable ? 0777 : 0666);
    if (file.descriptor >= 0) {
      file.temporary = real.str();
      llvm::sys::RemoveFileOnSignal(file.temporary);
      // A limit on a file's size is then an error of `write`, as a full disk
      // is.
      std::signal(SIGXFSZ, SIG_IGN);
      if (exists && mode == Mode::Data)
        fchmod(file.descriptor, old.st_mode & 07777);
    }
  }
  if (file.descriptor >= 0)
    return file;
  file.fail(diagnostics);
  return std::nullopt;
}

OutputFile::~OutputFile() {
  if (descriptor >= 0)
    close(descriptor);
  if (!temporary.empty()) {
    unlink(temporary.c_str());
    llvm::sys::DontRemoveFileOnSignal(temporary);
  }
}

bool OutputFile::fail(Diagnostics &diagnostics) const {
  std::string reason = describeErrno();
  diagnostics.report(
      diag::unwritableFile,
      concat("cannot write ",
             path == "-" ? "to standard output" : concat('`', path, '`'), ": ",
             reason));
  return false;
}

bool OutputFile::write(std::string_view bytes, Diagnostics &diagnostics) {
  while (!bytes.empty()) {
    ssize_t written = llvm::sys::RetryAfterSignal(-1, ::write, descriptor,
                                                  bytes.data(), bytes.size());
    if (written < 0)
      return fail(diagnostics);
    bytes.remove_prefix(written);
  }
  return true;
}

bool OutputFile::commit(Diagnostics &diagnostics) {
  if (close(std::exchange(descriptor, -1)) != 0)
    return fail(diagnostics);
  if (temporary.empty())
    return true;
  if (rename(temporary.c_str(), destination.c_str()) != 0)
    return fail(diagnostics);
  llvm::sys::DontRemoveFileOnSignal(std::exchange(temporary, {}));
  return true;
}

bool writeFile(const std::string &path, std::string_view bytes,
               Diagnostics &diagnostics, OutputFile::Mode mode) {
  std::optional<OutputFile> file = OutputFile::create(path, diagnostics, mode);
  return file && file->write(bytes, diagnostics) && file->commit(diagnostics);
}

bool wouldOverwrite(const std::string &output,
                    std::span<const std::string> inputs,
                    Diagnostics &diagnostics) {
  for (const std::string &input : inputs) {
    std::error_code unknown;
    if (output != "-" && std::filesystem::is_regular_file(output, unknown) &&
        std::filesystem::equivalent(output, input, unknown)) {
      diagnostics.report(diag::usage,
                         concat("writing ", quote(output),
                                " would overwrite the input ", quote(input)));
      return true;
    }
  }
  return false;
}

} // namespace toolc

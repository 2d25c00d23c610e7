#include "frontend/OutputFile.h"

#include "frontend/Diagnostics.h"
#include "frontend/Files.h"
#include "runtime/support/Terminal.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Errno.h"

#include <csignal>
#include <fcntl.h>
#include <filesystem>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace fs = std::filesystem;

namespace toolc {

static std::string folderOf(const fs::path &path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

/// The descriptor that `path` is the name of, as `/dev/fd/1` is.
static std::optional<int> descriptorNamed(const fs::path &path) {
  std::error_code unknown;
  int number = 0;
  if (llvm::to_integer(path.filename().string(), number, 10) &&
      fs::equivalent(folderOf(path), "/proc/self/fd", unknown))
    return number;
  return std::nullopt;
}

/// Follows links to a file that need not exist, or to a descriptor's name.
static fs::path followLinks(fs::path path) {
  constexpr int mostLinks = 40;
  for (int i = 0; i < mostLinks && !descriptorNamed(path); ++i) {
    std::error_code isNoLink;
    fs::path target = fs::read_symlink(path, isNoLink);
    if (isNoLink)
      break;
    path = path.parent_path() / target;
  }
  return path;
}

bool OutputFile::isStream(const std::string &path) {
  struct stat file = {};
  return path == "-" || descriptorNamed(followLinks(path)) ||
         (stat(path.c_str(), &file) == 0 && !S_ISREG(file.st_mode));
}

/// The mode of a file that had `old`. Whoever may read a program may run it.
static mode_t modeAfter(mode_t old, OutputFile::Mode mode) {
  bool gainsRun = mode == OutputFile::Mode::Executable && !(old & 0111);
  return (old & 07777) | (gainsRun ? (old & 0444) >> 2 : 0);
}

/// Access control lists are among these.
static bool copyAttributes(const std::string &from, int to) {
  std::string names(XATTR_LIST_MAX, '\0'), value(XATTR_SIZE_MAX, '\0');
  names.resize(std::max<ssize_t>(
      listxattr(from.c_str(), names.data(), names.size()), 0));
  return llvm::all_of(llvm::split(names, '\0'), [&](llvm::StringRef each) {
    std::string name = each.str();
    if (name.empty())
      return true;
    ssize_t size =
        getxattr(from.c_str(), name.c_str(), value.data(), value.size());
    return size >= 0 && fsetxattr(to, name.c_str(), value.data(), size, 0) == 0;
  });
}

bool OutputFile::open() {
  // A limit on a file's size is then an error of `write`, as a full disk is.
  std::signal(SIGXFSZ, SIG_IGN);
  destination = followLinks(path);
  if (isStream(path)) {
    // Opening a descriptor's name anew would lose its place in the file.
    std::optional<int> given =
        path == "-" ? STDOUT_FILENO : descriptorNamed(destination);
    stream = given ? fcntl(*given, F_DUPFD_CLOEXEC, 0)
                   : ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    return stream >= 0;
  }

  auto startIn = [&](const std::string &folder, mode_t permissions) {
    if (auto created = ScratchFile::create(folder, permissions))
      scratch.emplace(std::move(*created));
    return scratch.has_value();
  };
  struct stat old = {};
  if (stat(path.c_str(), &old) != 0)
    return errno == ENOENT && startIn(folderOf(destination),
                                      mode == Mode::Executable ? 0777 : 0666);
  if (access(path.c_str(), W_OK) != 0)
    return false;
  if (!startIn(folderOf(destination), 0600)) {
    const char *elsewhere = std::getenv("TMPDIR");
    canRename = false;
    return startIn(elsewhere && *elsewhere ? elsewhere : "/tmp", 0600);
  }
  canRename = old.st_nlink == 1 &&
              fchown(scratch->descriptor, old.st_uid, old.st_gid) == 0 &&
              copyAttributes(destination, scratch->descriptor) &&
              fchmod(scratch->descriptor, modeAfter(old.st_mode, mode)) == 0;
  return true;
}

std::optional<OutputFile> OutputFile::create(const std::string &path,
                                             Diagnostics &diagnostics,
                                             Mode mode) {
  OutputFile file(path, mode);
  if (file.open())
    return file;
  file.fail(diagnostics);
  return std::nullopt;
}

OutputFile::~OutputFile() {
  if (stream >= 0)
    close(stream);
}

bool OutputFile::fail(Diagnostics &diagnostics) const {
  std::string reason = toLowerAscii(llvm::sys::StrError());
  diagnostics.report(
      diag::unwritableFile,
      concat("cannot write ",
             path == "-" ? "to standard output" : concat('`', path, '`'), ": ",
             reason));
  return false;
}

static bool writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    ssize_t written = llvm::sys::RetryAfterSignal(-1, ::write, descriptor,
                                                  bytes.data(), bytes.size());
    if (written < 0)
      return false;
    bytes.remove_prefix(written);
  }
  return true;
}

bool OutputFile::write(std::string_view bytes, Diagnostics &diagnostics) {
  if (!scratch)
    return (isatty(stream) ? writeAll(stream, showControls(bytes))
                           : writeAll(stream, bytes)) ||
           fail(diagnostics);
  if (!writeAll(scratch->descriptor, bytes))
    return fail(diagnostics);
  // The disk works while more is computed, so that little is left to sync.
  constexpr size_t mostUnsent = 8 << 20;
  unsent += bytes.size();
  if (canRename && unsent >= mostUnsent) {
    sync_file_range(scratch->descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
    unsent = 0;
  }
  return true;
}

/// Some file systems cannot sync, and have then done what they can.
static bool sync(int descriptor) {
  return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}

bool OutputFile::copyInPlace(Diagnostics &diagnostics) {
  std::string block(1 << 20, '\0');
  // No signal may leave the file half old and half new.
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  llvm::scope_exit unblock(
      [&] { pthread_sigmask(SIG_SETMASK, &before, nullptr); });

  struct stat old = {};
  stream = ::open(destination.c_str(), O_WRONLY | O_CLOEXEC);
  if (stream < 0 || fstat(stream, &old) != 0)
    return fail(diagnostics);
  // A full disk must show before any old byte is gone.
  off_t size = lseek(scratch->descriptor, 0, SEEK_CUR), done = 0;
  if (size > old.st_size &&
      (errno = posix_fallocate(stream, old.st_size, size - old.st_size))) {
    fail(diagnostics);
    std::ignore = ftruncate(stream, old.st_size);
    return false;
  }
  for (ssize_t got = 0;
       (got = pread(scratch->descriptor, block.data(), block.size(), done)) >
           0 &&
       writeAll(stream, {block.data(), static_cast<size_t>(got)});)
    done += got;
  if (done == size && ftruncate(stream, size) == 0 && sync(stream)) {
    fchmod(stream, modeAfter(old.st_mode, mode));
    return true;
  }
  path = concat(path, "`, whose new contents are kept in `", scratch->path);
  scratch->keep();
  return fail(diagnostics);
}

bool OutputFile::commit(Diagnostics &diagnostics) {
  if (!scratch)
    return close(std::exchange(stream, -1)) == 0 || fail(diagnostics);
  if (!canRename)
    return copyInPlace(diagnostics);
  if (!sync(scratch->descriptor))
    return fail(diagnostics);
  // A file that is mounted by itself, as in a container, cannot be replaced.
  if (rename(scratch->path.c_str(), destination.c_str()) != 0)
    return errno == EBUSY || errno == EXDEV || errno == EPERM
               ? copyInPlace(diagnostics)
               : fail(diagnostics);
  scratch->keep();
  if (int folder = ::open(folderOf(destination).c_str(), O_RDONLY | O_CLOEXEC);
      folder >= 0) {
    sync(folder);
    close(folder);
  }
  return true;
}

bool writeFile(const std::string &path, std::string_view bytes,
               Diagnostics &diagnostics, OutputFile::Mode mode) {
  std::optional<OutputFile> file = OutputFile::create(path, diagnostics, mode);
  return file && file->write(bytes, diagnostics) && file->commit(diagnostics);
}

/// What tells a regular file from every other. `-` stands for `standard`.
static std::optional<std::pair<dev_t, ino_t>>
identityOf(const std::string &path, int standard) {
  struct stat file = {};
  int failed = path == "-" ? fstat(standard, &file) : stat(path.c_str(), &file);
  if (failed || !S_ISREG(file.st_mode))
    return std::nullopt;
  return std::pair(file.st_dev, file.st_ino);
}

bool wouldOverwrite(const std::string &output,
                    std::span<const std::string> inputs,
                    Diagnostics &diagnostics) {
  auto written = identityOf(output, STDOUT_FILENO);
  for (const std::string &input : inputs) {
    if (written && written == identityOf(input, STDIN_FILENO)) {
      diagnostics.report(
          diag::usage,
          concat("writing ", output == "-" ? "the results" : quote(output),
                 " would overwrite the input ", quote(displayName(input))));
      return true;
    }
  }
  return false;
}

} // namespace toolc

#include "backend/Linker.h"

#include "backend/MemoryFile.h"
#include "runtime/support/Memory.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Object/ArchiveWriter.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

using namespace llvm;

namespace toolc {

char UndefinedSymbols::ID;

void UndefinedSymbols::log(raw_ostream &stream) const {
  stream << "nothing defines " << join(map_range(names, quote), ", ");
}

bool isPartOfLibc(std::string_view name) {
  return is_contained({"c", "m", "dl", "pthread", "rt"}, name);
}

bool LinkInputs::mayCallBack() const {
  return !files.empty() || !all_of(libraries, isPartOfLibc);
}

static Expected<std::string> findTool(StringRef name, StringRef package) {
  if (auto path = sys::findProgramByName(name, {TOOLC_LLVM_TOOLS}))
    return *path;
  if (auto path = sys::findProgramByName((name + "-22").str()))
    return *path;
  return createStringError(concat("building this needs ", quote(name),
                                  "; install the package ", package.str()));
}

/// Keeps a path from passing for a flag, or for a file of flags.
static std::string asOperand(const std::string &path) {
  return sys::path::is_absolute(path) ? path : "./" + path;
}

static Expected<std::string> archive(const LinkJob &job) {
  std::vector<NewArchiveMember> members;
  members.emplace_back(MemoryBufferRef(job.object, "toolc.o"));
  for (const std::string &path : job.inputs.files) {
    if (sys::path::extension(path) != ".o")
      return createStringError(
          concat("a static library holds only objects, and ", quote(path),
                 " is none; give it to the final link instead"));
    auto member = NewArchiveMember::getFile(path, /*Deterministic=*/true);
    if (!member)
      return createFileError(path, member.takeError());
    members.push_back(std::move(*member));
    members.back().MemberName = sys::path::filename(path);
  }
  auto buffer = writeArchiveToBuffer(members, SymtabWritingMode::NormalSymtab,
                                     object::Archive::K_GNU,
                                     /*Deterministic=*/true, /*Thin=*/false);
  if (!buffer)
    return buffer.takeError();
  return (*buffer)->getBuffer().str();
}

/// The linker and its flags, without inputs or output.
static Expected<std::vector<std::string>> commandFor(const LinkJob &job,
                                                     const Target &target) {
  std::vector<std::string> command;
  auto with =
      [&](Expected<std::string> tool) -> Expected<std::vector<std::string>> {
    if (!tool)
      return tool.takeError();
    command.insert(command.begin(), *tool);
    return command;
  };
  if (job.artifact == Artifact::Wasm) {
    command = {"--no-entry",
               "--export-dynamic",
               "--export=__heap_base",
               "--strip-all",
               "-z",
               "stack-size=" +
                   std::to_string(llvm::alignTo(job.stackBytes, 16))};
    return with(findTool("wasm-ld", "lld-22"));
  }
  if (job.artifact == Artifact::Object) {
    command = {"--relocatable"};
    return with(findTool("ld.lld", "lld-22"));
  }
  if (job.needs == LinkJob::Needs::Nothing) {
    command = {"--shared",       "--no-undefined", "--eh-frame-hdr",
               "--gc-sections",  "-Bsymbolic",     "--no-demangle",
               "--error-limit=0"};
    return with(findTool("ld.lld", "lld-22"));
  }

  command = {"--target=" + target.triple, "-fuse-ld=lld",
             "-fno-crash-diagnostics",
             "-Wl,--gc-sections,--as-needed,--no-demangle,--error-limit=0"};
  if (job.artifact == Artifact::Shared)
    command.insert(command.end(),
                   {"-shared", "-Wl,-Bsymbolic-non-weak-functions"});
  if (job.runsHere)
    command.emplace_back(job.artifact == Artifact::Shared
                             ? "-Wl,-Bsymbolic,--no-undefined"
                             : "-Wl,--wrap=main");
  if (job.needs == LinkJob::Needs::CAndCxx) {
    command.insert(command.end(), {"--driver-mode=g++", "-static-libstdc++",
                                   "-static-libgcc"});
    if (!job.keepDebugInfo)
      command.emplace_back("-s");
  }
#ifdef TOOLC_SANITIZE
  // Our runtime archives are instrumented.
  if (job.needs == LinkJob::Needs::CAndCxx)
    command.emplace_back("-fsanitize=" TOOLC_SANITIZE);
#endif
  return with(findTool("clang", "clang-22"));
}

static void addInputs(std::vector<std::string> &command, const LinkJob &job) {
  for (const std::string &path : job.inputs.files)
    command.push_back(asOperand(path));
  if (job.artifact == Artifact::Object || job.needs == LinkJob::Needs::Nothing)
    return;
  for (const std::string &path : job.inputs.searchPaths)
    command.push_back("-L" + asOperand(path));
  for (const std::string &name : job.inputs.libraries)
    command.push_back("-l" + name);
  command.emplace_back("-lm");
  if (!job.runsHere)
    return;
  std::vector<std::string> folders = job.inputs.searchPaths;
  for (const std::string &path : job.inputs.files)
    folders.push_back(sys::path::parent_path(path).str());
  for (const std::string &folder : folders)
    command.insert(command.end(),
                   {"-Xlinker", "-rpath", "-Xlinker", asOperand(folder)});
}

bool tellsOfShortage(std::string_view message) {
  std::string lower = toLowerAscii(message);
  return any_of(
      split("out of memory,cannot allocate,failed to map segment,"
            "cannot map zero-fill,std::bad_alloc",
            ','),
      [&](StringRef words) { return StringRef(lower).contains(words); });
}

static Error explainFailure(StringRef log) {
  std::vector<std::string> undefined;
  SmallVector<StringRef> errors;
  for (StringRef line : split(log, '\n')) {
    if (StringRef name = line.split("undefined symbol: ").second; !name.empty())
      undefined.push_back(name.str());
    else if (line.contains("error: ") &&
             !line.contains("linker command failed"))
      errors.push_back(line.split("error: ").second);
  }
  if (log.contains("cannot be used with -shared") ||
      log.contains("recompile with -fPIC"))
    return createStringError(concat(
        "an object can join a shared library, or run inside toolc, only if it "
        "is compiled with `-fPIC`: ",
        errors.empty() ? "" : errors.front().str()));
  if (errors.empty() && !undefined.empty())
    return make_error<UndefinedSymbols>(std::move(undefined));
  return createStringError("the linker failed: " + (errors.empty()
                                                        ? log.trim().str()
                                                        : join(errors, "; ")));
}

Expected<std::string> link(const LinkJob &job, const Target &target) {
  if (job.artifact == Artifact::Static)
    return archive(job);
  if (job.artifact == Artifact::Object && job.inputs.files.empty())
    return job.object;

  Expected<std::vector<std::string>> command = commandFor(job, target);
  if (!command)
    return command.takeError();

  std::vector<MemoryFile> files;
  for (std::string_view bytes : std::initializer_list<std::string_view>{
           job.object, job.fallbackObject, "", ""}) {
    Expected<MemoryFile> file = MemoryFile::create(bytes);
    if (!file)
      return createFileError("the linker's files", file.takeError());
    files.push_back(std::move(*file));
  }
  const MemoryFile &object = files[0], &fallback = files[1], &output = files[2],
                   &log = files[3];

  // More threads would gain little on so small a link, and may not be had.
  bool isDriver = StringRef(command->front()).contains("clang");
  command->insert(command->end(), {isDriver ? "-Wl,--threads=1" : "--threads=1",
                                   "-o", "-", object.path()});
  addInputs(*command, job);
  if (!job.fallbackObject.empty())
    command->insert(command->end(),
                    {"-Wl,--start-lib", fallback.path(), "-Wl,--end-lib"});

  std::string problem;
  if (sys::ExecuteAndWait(command->front(), to_vector_of<StringRef>(*command),
                          std::nullopt, {"", output.path(), log.path()}, 0, 0,
                          &problem) == 0)
    return output.read();
  std::string text = expectedToOptional(log.read()).value_or("") + problem;
  // Short of memory, a linker may also just crash.
  if (tellsOfShortage(text) ||
      (memoryCap() != noMemoryCap &&
       !StringRef(text).contains(std::strerror(EAGAIN)) &&
       (!StringRef(text).contains("error: ") ||
        StringRef(text).contains("unable to execute command"))))
    failForLackOfMemory();
  return explainFailure(text);
}

Expected<std::string> findRuntimeArchive(std::string_view name) {
  SmallString<128> path(sys::fs::getMainExecutable(nullptr, nullptr));
  sys::path::remove_filename(path);
  sys::path::remove_filename(path);
  sys::path::append(path, "lib", "toolc", concat("lib", name, ".a"));
  if (!sys::fs::exists(path))
    return createStringError(concat(
        "toolc's runtime is not installed: ", path.str().str(), " is missing"));
  return path.str().str();
}

} // namespace toolc

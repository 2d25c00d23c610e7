#include "backend/SharedLibraries.h"

#include "backend/CodeGenerator.h"
#include "backend/MemoryFile.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/FileSystem.h"

#include <cstdio>
#include <dlfcn.h>

using namespace llvm;

namespace toolc {

/// The file that `-l` picks, if it is in one of the usual places.
static std::string findLibrary(const std::string &name,
                               std::vector<std::string> folders) {
  if (const char *variable = std::getenv("LIBRARY_PATH"))
    for (StringRef folder : split(variable, ':'))
      folders.push_back(folder.str());
  Triple host(Target::host().triple);
  folders.insert(folders.end(),
                 {"/usr/local/lib",
                  ("/usr/lib/" + host.getArchName() + "-linux-gnu").str(),
                  "/usr/lib"});
  for (const std::string &folder : folders)
    for (const char *extension : {".so", ".a"})
      if (std::string path = concat(folder, "/lib", name, extension);
          sys::fs::exists(path))
        return path;
  return "";
}

std::optional<SharedLibraries> SharedLibraries::open(const LinkInputs &inputs) {
  std::vector<std::string> paths = inputs.files;
  for (const std::string &name : inputs.libraries)
    if (!isPartOfLibc(name))
      paths.push_back(findLibrary(name, inputs.searchPaths));
  for (const std::string &path : paths)
    if (file_magic magic;
        identify_magic(path, magic) || magic != file_magic::elf_shared_object)
      return std::nullopt;

  SharedLibraries libraries;
  for (const std::string &path : paths) {
    // With no slash, the loader would search its own folders.
    std::string spelt = StringRef(path).contains('/') ? path : "./" + path;
    libraries.handles.push_back(dlopen(spelt.c_str(), RTLD_NOW | RTLD_GLOBAL));
    if (!libraries.handles.back())
      return std::nullopt;
  }
  return libraries;
}

/// x86-64 assembly for what the linker cannot find by itself: a jump to each
/// function that toolc provides, and the standard streams, which an object that
/// was compiled for an executable expects to lie close by.
static std::string writeGlue(const std::string &object,
                             function_ref<void *(std::string_view)> provide) {
  auto addressOf = [](const void *pointer) {
    return std::to_string(reinterpret_cast<uintptr_t>(pointer));
  };
  std::string text = ".text\n";
  auto file = cantFail(object::ObjectFile::createObjectFile({object, "ours"}));
  for (const object::SymbolRef &symbol : file->symbols()) {
    std::string name = cantFail(symbol.getName()).str();
    if (!(cantFail(symbol.getFlags()) & object::SymbolRef::SF_Undefined))
      continue;
    if (void *address = provide(name))
      text += concat(".weak ", name, '\n', name, ": movabsq $",
                     addressOf(address), ", %r11\njmpq *%r11\n");
  }
  text += ".data\n.balign 8\n";
  for (auto [name, stream] :
       {std::pair("stdin", stdin), {"stdout", stdout}, {"stderr", stderr}})
    text += concat(".weak ", name, "\n.hidden ", name, '\n', name, ": .quad ",
                   addressOf(stream), '\n');
  return text;
}

Expected<SharedLibraries>
SharedLibraries::link(std::string object, const LinkInputs &inputs,
                      function_ref<void *(std::string_view)> provide) {
  std::string glue =
      CodeGenerator(Target::host(), 0).assemble(writeGlue(object, provide));
  Expected<std::string> linked = toolc::link({.artifact = Artifact::Shared,
                                              .object = std::move(object),
                                              .inputs = inputs,
                                              .fallbackObject = std::move(glue),
                                              .needs = LinkJob::Needs::C,
                                              .runsHere = true},
                                             Target::host());
  if (!linked)
    return linked.takeError();
  Expected<MemoryFile> file = MemoryFile::create(*linked);
  if (!file)
    return file.takeError();

  // The loader knows a library by its path, which an earlier one may have had.
  static unsigned loadedCount = 0;
  std::string path = file->path();
  for (unsigned bits = ++loadedCount; bits > 0; bits >>= 1)
    path.insert(0, bits & 1 ? "/." : "/");
  SharedLibraries libraries;
  libraries.handles.push_back(dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL));
  if (!libraries.handles.back())
    return createStringError(dlerror());
  return libraries;
}

void *SharedLibraries::find(const std::string &name) const {
  for (void *handle : handles)
    if (void *address = dlsym(handle, name.c_str()))
      return address;
  return nullptr;
}

} // namespace toolc

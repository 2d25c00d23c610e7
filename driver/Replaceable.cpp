#include "driver/Replaceable.h"

#include "runtime/support/Encoding.h"

#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Object/ELF.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;

namespace toolc {

/// A position-independent program differs from a library only in a flag, or in
/// asking for a loader.
static bool isProgram(StringRef bytes) {
  auto file = expectedToOptional(object::ELF64LEFile::create(bytes));
  auto entries =
      file ? expectedToOptional(file->dynamicEntries()) : std::nullopt;
  auto segments =
      file ? expectedToOptional(file->program_headers()) : std::nullopt;
  if (!entries || !segments)
    return false;
  return any_of(*entries,
                [](auto &entry) {
                  return entry.getTag() == ELF::DT_FLAGS_1 &&
                         entry.getVal() & ELF::DF_1_PIE;
                }) ||
         any_of(*segments,
                [](auto &segment) { return segment.p_type == ELF::PT_INTERP; });
}

static std::optional<Artifact> kindOf(StringRef bytes) {
  switch (identify_magic(bytes)) {
  case file_magic::elf_relocatable:
    return Artifact::Object;
  case file_magic::archive:
    return Artifact::Static;
  case file_magic::elf_executable:
    return Artifact::Executable;
  case file_magic::elf_shared_object:
    return isProgram(bytes) ? Artifact::Executable : Artifact::Shared;
  case file_magic::wasm_object:
    return Artifact::Wasm;
  default:
    return std::nullopt;
  }
}

bool isReplaceable(const std::string &path, std::optional<Artifact> artifact) {
  auto buffer = MemoryBuffer::getFile(path, /*IsText=*/false,
                                      /*RequiresNullTerminator=*/false);
  if (!buffer)
    return buffer.getError() == std::errc::no_such_file_or_directory ||
           buffer.getError() == std::errc::not_a_directory;
  StringRef bytes = (*buffer)->getBuffer(), text = bytes;
  text.consume_front(byteOrderMark(Encoding::Utf8WithMark));
  return bytes.empty() || (artifact && kindOf(bytes) == artifact) ||
         ((text.consume_front("/* ") || text.consume_front("// ")) &&
          text.starts_with(builtTextBanner));
}

} // namespace toolc

#include "tools/toolc/Formats.h"

#include "driver/Languages.h"
#include "languages/Linked.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc {

std::string_view formatNamedBy(std::string_view path) {
  static constexpr std::pair<std::string_view, std::string_view> formats[] = {
      {"csv tsv", "a table"},
      {"xlsx xlsm xlsb xls ods numbers", "a workbook"},
      {"json jsonl ndjson", "JSON"},
      {"xml yaml yml toml", "structured text"},
      {"parquet arrow feather sqlite db npy npz mat h5", "a binary data file"},
      {"pdf docx doc odt rtf tex html htm md markdown", "a document"},
      {"png svg jpg jpeg gif", "a picture"},
      {"zip tar gz tgz bz2 xz zst 7z deb whl jar", "an archive"},
      {"dll lib obj exe xll pyd", "a Windows binary"},
      {"dylib", "a macOS library"},
      {"hex uf2", "a firmware image"},
      {"o a so wasm", "compiled code"},
      {"mlir", "MLIR"},
      {"mlirbc", "MLIR bytecode"},
      {"ll", "LLVM IR"},
      {"bc", "LLVM bitcode"},
      {"s asm wat", "assembly"},
      {"c h cc cpp cxx hh hpp js mjs cjs ts mts py rs go java cs f90 sh",
       "a source file"}};
  std::string extension = extensionOf(path);
  for (auto [extensions, name] : formats)
    if (llvm::is_contained(splitWords(extensions), extension))
      return name;
  return linkedLanguages().find(extension) ? "a source file" : "";
}

bool requireFormat(std::string_view path,
                   std::initializer_list<std::string_view> extensions,
                   std::string_view instead, Diagnostics &diagnostics) {
  std::string_view format = formatNamedBy(path);
  if (format.empty() || llvm::is_contained(extensions, extensionOf(path)))
    return true;
  diagnostics.report(
      diag::unsupportedFormat,
      concat(quote(path), " is named as ", format, ", but ", instead));
  return false;
}

} // namespace toolc

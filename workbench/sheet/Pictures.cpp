#include "workbench/sheet/Pictures.h"

#include "frontend/Files.h"
#include "frontend/OutputFile.h"
#include "runtime/support/Url.h"
#include "workbench/Diagnostics.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Base64.h"

#include <algorithm>

namespace toolc::workbench {

namespace fs = std::filesystem;
using plan::Outline;

/// Whether the first element of some XML is `svg`, in the namespace without
/// which a browser draws nothing.
static bool isSvg(std::string_view bytes) {
  std::string decoded;
  TextDecoder(detectEncoding(bytes)).decode(bytes, decoded);
  for (llvm::StringRef text = decoded;;) {
    text = text.ltrim();
    if (text.starts_with("<?"))
      text = text.split("?>").second;
    else if (text.starts_with("<!--"))
      text = text.split("-->").second;
    else if (text.starts_with("<!DOCTYPE"))
      text = (text.take_front(text.find('>')).contains('[')
                  ? text.split(']').second
                  : text)
                 .split('>')
                 .second;
    else
      return text.starts_with("<svg") &&
             text.split('>').first.contains("xmlns");
  }
}

/// Empty if `bytes` are no picture that every browser shows.
static std::string_view mediaTypeOf(llvm::StringRef bytes) {
  if (bytes.starts_with("\x89PNG\r\n\x1a\n"))
    return "image/png";
  if (bytes.starts_with("\xff\xd8\xff"))
    return "image/jpeg";
  if (bytes.starts_with("GIF87a") || bytes.starts_with("GIF89a"))
    return "image/gif";
  if (bytes.starts_with("RIFF") && bytes.substr(8).starts_with("WEBP"))
    return "image/webp";
  return isSvg(bytes) ? "image/svg+xml" : "";
}

static bool isWithin(const fs::path &path, const fs::path &folder) {
  return std::ranges::mismatch(folder, path).in1 == folder.end();
}

/// Whether `target` starts as `https:` or `//host` does.
static bool isAddress(llvm::StringRef target) {
  llvm::StringRef scheme = target.take_while(llvm::isAlpha);
  return target.starts_with("//") ||
         (scheme.size() > 1 && target.substr(scheme.size()).starts_with(":"));
}

/// The real path of the folder that holds the source called `name`. Nothing for
/// the standard input and the library's plans, which are in no folder.
static std::optional<fs::path> realFolderOf(const std::string &name) {
  std::error_code error;
  if (name == displayName("-") || !fs::is_regular_file(name, error) ||
      OutputFile::isStream(name))
    return std::nullopt;
  fs::path folder =
      fs::canonical(fs::absolute(name, error).parent_path(), error);
  return error ? std::nullopt : std::optional(folder);
}

std::optional<fs::path> Pictures::folderOf(const std::string &name) const {
  std::optional<fs::path> own = realFolderOf(file.source.name());
  if (name.empty())
    return own;
  std::optional<fs::path> named = realFolderOf(name);
  return !file.isIr || (own && named && isWithin(*named, *own)) ? named : own;
}

Pictures::OrRefusal<fs::path>
Pictures::resolve(const Outline::Prose &prose,
                  const std::string &target) const {
  if (isAddress(target))
    return Refusal{"a sheet fetches nothing; save it beside the source"};
  std::optional<fs::path> folder = folderOf(prose.file);
  if (!folder)
    return Refusal{"this source is not a file, so it has no folder of its own"};
  std::error_code error;
  std::string name =
      fs::exists(*folder / target, error) ? target : decodePercents(target);
  if (name.empty() || name.find('\0') != std::string::npos)
    return Refusal{"that is not the name of a file"};
  fs::path path = fs::weakly_canonical(*folder / name, error);
  if (!error && !isWithin(path, *folder))
    return Refusal{"it is outside the source's folder"};
  // This fails for a link that leads nowhere, which the call above keeps.
  if (!error)
    path = fs::canonical(path, error);
  if (error)
    return Refusal{concat(toLowerAscii(error.message()),
                          name.find('\\') == std::string::npos
                              ? ""
                              : "; folders are separated by `/`")};
  if (!isWithin(path, *folder))
    return Refusal{"it is outside the source's folder"};
  if (!fs::is_regular_file(path, error))
    return Refusal{"it is not a regular file"};
  return path;
}

static constexpr std::string_view tooMuchInAll =
    "a document's pictures have a limit of 32 MiB in all";

Pictures::OrRefusal<Pictures::Stored> Pictures::load(const fs::path &path) {
  if (auto known = byPath.find(path); known != byPath.end())
    return known->second;
  Diagnostics failure;
  std::optional<std::string> bytes = readFile(path, mostBytesEach + 1, failure);
  if (!bytes)
    return Refusal{failure.take().front().message};
  std::string_view type = mediaTypeOf(*bytes);
  if (type.empty())
    return Refusal{"it is not PNG, JPEG, GIF, WebP, or SVG with an `xmlns`"};
  if (bytes->size() > mostBytesEach)
    return Refusal{"it is larger than the limit of 8 MiB"};
  if (bytesInAll + bytes->size() > mostBytesInAll)
    return Refusal{std::string(tooMuchInAll)};
  if (placement == Placement::Shared)
    bytesInAll += bytes->size();

  std::optional<fs::path> home = folderOf("");
  pictures.push_back(
      {"picture-" + std::to_string(pictures.size() + 1),
       home ? path.lexically_relative(*home) : path.filename(),
       sha256Of(*bytes),
       concat("data:", type, ";base64,", llvm::encodeBase64(*bytes))});
  return byPath[path] = {&pictures.back(), bytes->size()};
}

/// Where `target` stands in `source`, within the comment that gave `markdown`.
/// If it is spelt with escapes there, this is the start of the comment.
static SourceRange findTarget(std::string_view source, llvm::StringRef markdown,
                              std::string_view target) {
  constexpr size_t none = std::string_view::npos;
  size_t at = markdown.find(concat('(', target, ')'));
  at = at != none ? at + 1 : markdown.find(target);
  size_t lineStart = at == none ? 0 : markdown.take_front(at).rfind('\n') + 1;
  llvm::StringRef line = markdown.substr(lineStart).split('\n').first;
  size_t found = source.find(concat(line, '\n'));
  found = found != none ? found : source.find(line);
  if (found == none)
    return {};
  size_t begin = at == none ? found : found + at - lineStart;
  size_t end = begin + (at == none ? line.size() : target.size());
  return {static_cast<uint32_t>(begin), static_cast<uint32_t>(end)};
}

void Pictures::warn(const Outline::Prose &prose, const std::string &target,
                    std::string_view reason) {
  const SourceFile *source = &file.source;
  if (!file.isIr && prose.file != source->name() && realFolderOf(prose.file)) {
    auto [used, isNew] = usedSources.try_emplace(prose.file);
    if (Diagnostics ignored; isNew)
      used->second = SourceFile::load(prose.file, ignored);
    if (used->second)
      source = &*used->second;
  }
  diagnostics.report(
      diag::omittedPicture, *source,
      findTarget(source->text(), prose.markdown, target),
      concat("the picture ", quote(target), " is left out: ", reason));
}

const Picture *Pictures::embed(const Outline::Prose &prose,
                               const std::string &target) {
  auto [entry, isNew] = byTarget.try_emplace({prose.file, target});
  Stored &stored = entry->second;
  auto refuse = [&](std::string_view reason) {
    warn(prose, target, reason);
    stored = {};
    return nullptr;
  };
  if (isNew) {
    OrRefusal<fs::path> path = resolve(prose, target);
    if (auto *refusal = std::get_if<Refusal>(&path))
      return refuse(refusal->reason);
    OrRefusal<Stored> loaded = load(std::get<fs::path>(path));
    if (auto *refusal = std::get_if<Refusal>(&loaded))
      return refuse(refusal->reason);
    stored = std::get<Stored>(loaded);
  }
  if (stored.picture && placement == Placement::Inline) {
    if (bytesInAll + stored.bytes > mostBytesInAll)
      return refuse(tooMuchInAll);
    bytesInAll += stored.bytes;
  }
  return stored.picture;
}

} // namespace toolc::workbench

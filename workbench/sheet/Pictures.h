// The pictures that a plan's prose names. A sheet is passed on to other people,
// so a comment must not be able to copy just any file into it.

#pragma once

#include "dialects/plan/IR/Outline.h"
#include "frontend/Diagnostics.h"

#include <filesystem>
#include <map>

namespace toolc::workbench {

/// The file that a plan was compiled from.
struct PlanFile {
  const SourceFile &source;
  /// The locations in IR are whatever its author wrote, so they are believed
  /// only within the IR's own folder.
  bool isIr = false;
};

struct Picture {
  /// Such as `picture-1`, which no other picture of the document has.
  std::string key;
  /// Its path from the folder of the plan's file.
  std::string name;
  std::string sha256;
  /// A `data:` URL, with no character that HTML, CSS or Markdown would escape.
  std::string url;
};

/// The pictures of one document.
class Pictures {
public:
  static constexpr size_t mostBytesEach = size_t{8} << 20;
  static constexpr size_t mostBytesInAll = size_t{32} << 20;

  enum class Placement : bool {
    /// A picture's bytes stand wherever it is shown, and count each time.
    Inline,
    /// They stand once in the document, which refers to them by key.
    Shared,
  };

  Pictures(PlanFile file, Placement placement, Diagnostics &diagnostics)
      : placement(placement), file(file), diagnostics(diagnostics) {}

  /// The picture that `prose` calls `target`. Null unless that is a PNG, JPEG,
  /// GIF, WebP or SVG file within the limits, in the folder of the prose's own
  /// source or below it. Each refusal is warned of once.
  const Picture *embed(const plan::Outline::Prose &prose,
                       const std::string &target);

  /// Those that `embed` has given, in order.
  const std::deque<Picture> &all() const { return pictures; }

  const Placement placement;

private:
  struct Stored {
    const Picture *picture = nullptr;
    size_t bytes = 0;
  };
  struct Refusal {
    std::string reason;
  };
  template <typename Result>
  using OrRefusal = std::variant<Result, Refusal>;

  std::optional<std::filesystem::path> folderOf(const std::string &name) const;
  OrRefusal<std::filesystem::path> resolve(const plan::Outline::Prose &prose,
                                           const std::string &target) const;
  OrRefusal<Stored> load(const std::filesystem::path &path);
  void warn(const plan::Outline::Prose &prose, const std::string &target,
            std::string_view reason);

  PlanFile file;
  Diagnostics &diagnostics;
  std::deque<Picture> pictures;
  std::map<std::filesystem::path, Stored> byPath;
  /// By the prose's file and the target. A refused one has no picture.
  std::map<std::pair<std::string, std::string>, Stored> byTarget;
  /// The files that the plan uses, once a warning has needed them.
  std::map<std::string, std::optional<SourceFile>> usedSources;
  size_t bytesInAll = 0;
};

} // namespace toolc::workbench

#include "frontend/SyntaxProbe.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringRef.h"

#include <algorithm>

namespace toolc {

using ParserHandle = std::unique_ptr<TSParser, decltype(&ts_parser_delete)>;

static ParserHandle createParser(const TSLanguage *grammar) {
  ParserHandle parser(ts_parser_new(), ts_parser_delete);
  ts_parser_set_language(parser.get(), grammar);
  return parser;
}

// Debian's tree-sitter counts a node's children in 16 bits, and corrupts the
// heap if there are more. That can happen in two ways: an error at the end of
// the text puts the whole parse stack in one node, and comments become children
// of whatever node is around them. A logger stops both, by throwing this.
namespace {
struct Abandon {};
} // namespace

/// Throwing loses one token's memory, so a text too short to do harm is let be.
static void abandonAtFinalError(size_t textSize, std::string_view message) {
  constexpr size_t harmless = 30'000;
  if (textSize > harmless && message == "recover_eof")
    throw Abandon();
}

static TreeHandle parseValid(TSParser *parser, TSInput input) {
  TreeHandle tree(nullptr, ts_tree_delete);
  try {
    tree.reset(ts_parser_parse(parser, nullptr, input));
  } catch (const Abandon &) {
    return tree;
  }
  if (tree && ts_node_has_error(ts_tree_root_node(tree.get())))
    tree.reset();
  return tree;
}

/// Logging is slow, so `logger` starts only at the end of the text.
static TreeHandle parseText(TSParser *parser, std::string_view text,
                            TSLogger logger) {
  auto read = [&](uint32_t offset, uint32_t *size) {
    *size = text.size() - std::min<size_t>(offset, text.size());
    if (*size == 0)
      ts_parser_set_logger(parser, logger);
    return *size ? &text[offset] : "";
  };
  return parseValid(
      parser, {&read,
               [](void *self, uint32_t offset, TSPoint, uint32_t *size) {
                 return (*static_cast<decltype(read) *>(self))(offset, size);
               },
               TSInputEncodingUTF8});
}

std::optional<uint32_t> findCommentFlood(const TSLanguage *grammar,
                                         llvm::StringRef text) {
  if (text.count("//") + text.count('#') + text.count("(*") +
          text.count("/*") <=
      maxCrowdedComments)
    return std::nullopt;
  struct Counts {
    uint32_t row = 0, inRun = 0, crowded = 0;
  } counts;
  TSLogger logger = {
      &counts, [](void *payload, TSLogType type, const char *raw) {
        // No rule has gaps enough to fill a node from runs as short as this.
        constexpr uint32_t shortRun = 1000;
        auto &counts = *static_cast<Counts *>(payload);
        llvm::StringRef message = type == TSLogTypeParse ? raw : "";
        abandonAtFinalError(SIZE_MAX, raw);
        if (message.starts_with("process version"))
          message.rsplit("row:").second.consumeInteger(10, counts.row);
        else if (message.starts_with("shift state"))
          counts.inRun = 0;
        else if (message == "shift_extra" && ++counts.inRun > shortRun &&
                 ++counts.crowded > maxCrowdedComments)
          throw Abandon();
      }};
  ParserHandle parser = createParser(grammar);
  ts_parser_set_logger(parser.get(), logger);
  parseText(parser.get(), text, logger);
  return counts.crowded > maxCrowdedComments ? std::optional(counts.row + 1)
                                             : std::nullopt;
}

TreeHandle parseIfValid(const TSLanguage *grammar, std::string_view text) {
  ParserHandle parser = createParser(grammar);
  ts_parser_set_timeout_micros(parser.get(), 100'000 + 2 * text.size());
  TSLogger logger = {&text, [](void *payload, TSLogType, const char *message) {
                       abandonAtFinalError(
                           static_cast<std::string_view *>(payload)->size(),
                           message);
                     }};
  return parseText(parser.get(), text, logger);
}

namespace {
/// Follows a parse through the parser's log, which is the only place where
/// tree-sitter says at which token it got stuck.
class Watcher {
public:
  Watcher(const TSLanguage *grammar, std::string_view text,
          ProbeOptions options)
      : parser(createParser(grammar)), text(text), options(options) {
    // Logging is slow, so it starts a little before the place of interest.
    constexpr uint32_t leadIn = 2048;
    watchFrom = options.from - std::min(options.from, leadIn);
    while (watchFrom > 0 && (text[watchFrom] & 0xC0) == 0x80)
      --watchFrom;
  }

  Probe run() {
    ts_parser_set_cancellation_flag(parser.get(), &stopped);
    if (watchFrom == 0)
      ts_parser_set_logger(parser.get(), {this, log});
    TSInput input = {this, read, TSInputEncodingUTF8};
    auto tree = parseValid(parser.get(), input);
    if (!stopped && tree)
      probe.tree = std::move(tree);
    else if (!stopped)
      probe.error = trimmed(stuck);
    return std::move(probe);
  }

private:
  static const char *read(void *payload, uint32_t offset, TSPoint,
                          uint32_t *size) {
    auto &self = *static_cast<Watcher *>(payload);
    size_t end = self.stopped ? offset : self.text.size();
    if (offset < self.watchFrom)
      end = self.watchFrom;
    else
      ts_parser_set_logger(self.parser.get(), {payload, log});
    *size = end - std::min<size_t>(offset, end);
    return *size ? &self.text[offset] : "";
  }

  static void log(void *payload, TSLogType type, const char *message) {
    auto &self = *static_cast<Watcher *>(payload);
    if (type == TSLogTypeParse && !self.stopped)
      self.observe(message);
    abandonAtFinalError(self.text.size(), message);
  }

  static uint32_t numberAfter(llvm::StringRef message, llvm::StringRef key) {
    uint32_t number = 0;
    message.rsplit(key).second.consumeInteger(10, number);
    return number;
  }

  void observe(llvm::StringRef message) {
    if (message.starts_with("process version")) {
      uint32_t position = lineStart(numberAfter(message, "row:")) +
                          numberAfter(message, "col:");
      if (position != token.begin)
        token = {position, position};
      isLocated = true;
    } else if (!isLocated) {
      return;
    } else if (message.starts_with("lexed_lookahead")) {
      token.end = token.begin + numberAfter(message, "size:");
    } else if (message.starts_with("shift state")) {
      accept(trimmed(token));
    } else if (message.starts_with("detect_error")) {
      if (token.begin >= stuck.begin)
        stuck = token;
    } else if (message.starts_with("resume version")) {
      // Every interpretation has now failed, and recovery is about to start.
      probe.error = trimmed(stuck);
      stopped = 1;
    }
  }

  void accept(SourceRange range) {
    constexpr size_t remembered = 3;
    std::vector<SourceRange> &accepted = probe.accepted;
    if (range.begin == range.end ||
        (!accepted.empty() && range.end <= accepted.back().end))
      return;
    if (accepted.size() == remembered)
      accepted.erase(accepted.begin());
    accepted.push_back(range);
    if (range.begin >= options.from && ++probe.progress >= options.enough)
      stopped = 1;
  }

  /// Drops the white space that the parser counts as part of a token.
  SourceRange trimmed(SourceRange range) const {
    range.end = std::min<uint32_t>(range.end, text.size());
    while (range.begin < range.end && llvm::isSpace(text[range.begin]))
      ++range.begin;
    return range;
  }

  uint32_t lineStart(uint32_t row) {
    while (lineStarts.size() <= row)
      lineStarts.push_back(text.find('\n', lineStarts.back()) + 1);
    return lineStarts[row];
  }

  ParserHandle parser;
  std::string_view text;
  ProbeOptions options;
  uint32_t watchFrom;
  std::vector<uint32_t> lineStarts = {0};
  SourceRange token, stuck;
  bool isLocated = false;
  size_t stopped = 0;
  Probe probe;
};
} // namespace

Probe probeSyntax(const TSLanguage *grammar, std::string_view text,
                  ProbeOptions options) {
  return Watcher(grammar, text, options).run();
}

} // namespace toolc

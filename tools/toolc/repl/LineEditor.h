#pragma once

#include <functional>
#include <string>
#include <vector>

struct editline;
struct history;

namespace toolc::repl {

/// Reads lines: from a terminal with editing, history and completion, and from
/// anything else as they come.
class LineEditor {
public:
  using Names = std::function<std::vector<std::string>()>;

  explicit LineEditor(Names names);
  LineEditor(const LineEditor &) = delete;
  ~LineEditor();

  enum class Input : uint8_t { Line, Interrupt, End };
  /// Appends a line, with its line break, to `text`.
  Input read(std::string prompt, std::string &text);

  bool isTerminal() const { return editor != nullptr; }

private:
  Input readPiped(std::string &text);
  void remember(const char *line);
  unsigned char complete();

  Names names;
  editline *editor = nullptr;
  struct history *past = nullptr;
  std::string currentPrompt, historyPath, unread;
};

} // namespace toolc::repl

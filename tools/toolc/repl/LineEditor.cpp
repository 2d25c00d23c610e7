#include "tools/toolc/repl/LineEditor.h"

#include "frontend/SourceFile.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

#include <clocale>
#include <csignal>
#include <cwchar>
#include <fcntl.h>
#include <filesystem>
#include <histedit.h>
#include <set>
#include <sys/file.h>
#include <unistd.h>

namespace toolc::repl {

/// Where the XDG rules put it, or nowhere.
static std::string findHistory() {
  const char *state = std::getenv("XDG_STATE_HOME"),
             *home = std::getenv("HOME");
  std::string folder = state && *state ? concat(state, "/toolc")
                       : home          ? concat(home, "/.local/state/toolc")
                                       : "";
  return folder.empty() || llvm::sys::fs::create_directories(folder)
             ? ""
             : folder + "/history";
}

static LineEditor &ownerOf(EditLine *editor) {
  void *owner = nullptr;
  el_get(editor, EL_CLIENTDATA, &owner);
  return *static_cast<LineEditor *>(owner);
}

static History *loadHistory(const std::string &path) {
  HistEvent event;
  History *past = history_init();
  ::history(past, &event, H_SETSIZE, 1000);
  ::history(past, &event, H_SETUNIQUE, 1);
  ::history(past, &event, H_LOAD, path.c_str());
  return past;
}

static volatile std::sig_atomic_t isInterrupted, isResumed;

/// Reads as the library would, but shows the line again after Ctrl-Z and `fg`.
static int readCharacter(EditLine *editor, wchar_t *character) {
  for (std::mbstate_t state{};;) {
    char byte = 0;
    ssize_t size = read(STDIN_FILENO, &byte, 1);
    if (size < 0 && errno == EINTR && !isInterrupted) {
      if (isResumed) {
        isResumed = 0;
        el_set(editor, EL_REFRESH);
      }
      continue;
    }
    if (size <= 0)
      return static_cast<int>(size);
    size_t used = std::mbrtowc(character, &byte, 1, &state);
    if (used <= 1)
      return 1;
    if (used == static_cast<size_t>(-1))
      state = {};
  }
}

LineEditor::LineEditor(Names names) : names(std::move(names)) {
  if (!isatty(STDIN_FILENO))
    return;
  // Sources are UTF-8, whatever the locale.
  std::setlocale(LC_CTYPE, "C.UTF-8");
  historyPath = findHistory();
  past = loadHistory(historyPath);

  editor =
      el_init("toolc", stdin, isatty(STDOUT_FILENO) ? stdout : stderr, stderr);
  el_set(editor, EL_CLIENTDATA, this);
  el_set(editor, EL_GETCFN, readCharacter);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_HIST, ::history, past);
  el_set(
      editor, EL_PROMPT,
      +[](EditLine *self) { return ownerOf(self).currentPrompt.data(); });
  // The narrow form leaks its copies of these strings.
  el_wset(
      editor, EL_ADDFN, L"complete", L"Complete a name",
      +[](EditLine *self, int) { return ownerOf(self).complete(); });
  el_set(editor, EL_BIND, "^I", "complete", nullptr);
  el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
  el_source(editor, nullptr);
}

LineEditor::~LineEditor() {
  if (editor) {
    el_end(editor);
    history_end(past);
  }
}

/// The endings of `text` that may be the start of a name, the longest first. A
/// symbol may be part of one, as in `°C`, or an operator, as in `2×pi`.
static std::vector<llvm::StringRef> stemsOf(llvm::StringRef text) {
  size_t start = text.size();
  while (start > 0 &&
         (llvm::isAlnum(text[start - 1]) || text[start - 1] == '_' ||
          !llvm::isASCII(text[start - 1])))
    --start;
  if (start > 0 && (text[start - 1] == '#' || text.take_front(start) == ":"))
    --start;
  std::vector<llvm::StringRef> stems;
  for (llvm::StringRef rest = text.substr(start).drop_while(llvm::isDigit);
       !rest.empty(); rest = rest.drop_while(llvm::isDigit)) {
    stems.push_back(rest);
    rest = rest.drop_while([](char c) { return llvm::isASCII(c); });
    if (!rest.empty() && rest == stems.back())
      rest = rest.drop_front(decodeUtf8(rest).size);
  }
  return stems;
}

unsigned char LineEditor::complete() {
  const LineInfo *line = el_line(editor);
  llvm::StringRef before(line->buffer, line->cursor - line->buffer);
  if (before.trim().empty())
    return el_insertstr(editor, "    "), CC_REFRESH;
  std::vector<std::string> all = names();
  std::set<std::string> matches;
  llvm::StringRef stem;
  for (llvm::StringRef candidate : stemsOf(before)) {
    stem = candidate;
    for (const std::string &name : all)
      if (name.starts_with(stem))
        matches.insert(name);
    if (!matches.empty())
      break;
  }
  if (matches.empty())
    return CC_REFRESH_BEEP;

  const std::string &first = *matches.begin();
  std::string shared(first.begin() + stem.size(),
                     std::ranges::mismatch(first, *matches.rbegin()).in1);
  // Two characters may differ only in their last bytes.
  while (!shared.empty() && (first[stem.size() + shared.size()] & 0xC0) == 0x80)
    shared.pop_back();
  if (!shared.empty() || matches.size() == 1)
    return el_insertstr(editor, shared.c_str()), CC_REFRESH;
  std::fprintf(stderr, "\n%s\n", llvm::join(matches, "  ").c_str());
  return CC_REDISPLAY;
}

/// Adds a line to the file as it now is, since other REPLs may have added
/// theirs.
static void appendToHistory(const std::string &path, const std::string &line) {
  std::error_code unknown;
  std::filesystem::path real = std::filesystem::weakly_canonical(path, unknown);
  // The file itself is replaced, so the lock is on its folder.
  int folder = open(real.parent_path().c_str(), O_RDONLY | O_CLOEXEC);
  if (folder < 0)
    return;
  flock(folder, LOCK_EX);
  History *all = loadHistory(real);
  HistEvent event;
  ::history(all, &event, H_ENTER, line.c_str());
  std::string temporary = concat(real.string(), ".new");
  if (::history(all, &event, H_SAVE, temporary.c_str()) < 0 ||
      std::rename(temporary.c_str(), real.c_str()) != 0)
    std::remove(temporary.c_str());
  history_end(all);
  close(folder);
}

void LineEditor::remember(const char *typed) {
  std::string line = llvm::StringRef(typed).rtrim().str();
  HistEvent event;
  ::history(past, &event, H_ENTER, line.c_str());
  if (!historyPath.empty())
    appendToHistory(historyPath, line);
}

/// The C library's buffer would be rewound by whichever process exits next.
LineEditor::Input LineEditor::readPiped(std::string &text) {
  size_t end = unread.find('\n');
  for (char block[1 << 16]; end == std::string::npos;
       end = unread.find('\n', end)) {
    ssize_t size = unread.size() > SourceFile::maxBytes
                       ? 0
                       : ::read(STDIN_FILENO, block, sizeof block);
    if (size <= 0 && unread.empty())
      return Input::End;
    end = unread.size();
    unread += size > 0 ? std::string_view(block, size) : "\n";
  }
  text.append(unread, 0, end + 1);
  unread.erase(0, end + 1);
  return Input::Line;
}

LineEditor::Input LineEditor::read(std::string prompt, std::string &text) {
  if (!editor) {
    std::signal(SIGINT, SIG_DFL);
    Input input = readPiped(text);
    std::signal(SIGINT, SIG_IGN);
    return input;
  }
  currentPrompt = std::move(prompt);
  // With no SA_RESTART, Ctrl-C ends the read.
  struct sigaction action{};
  action.sa_handler = [](int) { isInterrupted = 1; };
  sigaction(SIGINT, &action, nullptr);
  action.sa_handler = [](int) { isResumed = 1; };
  sigaction(SIGCONT, &action, nullptr);
  isInterrupted = 0;
  isResumed = 0;
  el_resize(editor);
  int count = 0;
  const char *line = el_gets(editor, &count);
  std::signal(SIGCONT, SIG_DFL);
  if (!line) {
    std::fputc('\n', stderr);
    return isInterrupted ? Input::Interrupt : Input::End;
  }
  if (!trim(line).empty())
    remember(line);
  text += line;
  return Input::Line;
}

} // namespace toolc::repl

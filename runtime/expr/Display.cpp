#include "runtime/expr/Display.h"

#include "runtime/expr/Print.h"
#include "runtime/expr/TerminalText.h"
#include "runtime/support/Memory.h"

namespace toolc::calc {

std::variant<std::string, Error> formatResult(const Value &value,
                                              const Display &display) {
  try {
    OnShortage throws(nullptr);
    if (value.isNone())
      return "";
    if (display.terminalWidth && !display.json)
      return terminalTextOf(value, display, *display.terminalWidth);
    std::string text = textOf(value, display.decimals, display.digits);
    if (!display.json)
      return text + '\n';
    std::string line;
    JsonWriter json(line);
    json.object([&] {
      writeMembers(json, value);
      json.key("text").string(text);
    });
    return line + '\n';
  } catch (const Error &error) {
    return error;
  } catch (const std::bad_alloc &) {
    return Error{ErrorKind::LimitExceeded, std::string(notEnoughMemory)};
  }
}

std::string formatJsonError(std::string_view name, std::string_view message,
                            int line, int column) {
  std::string text;
  JsonWriter json(text);
  json.object([&] {
    json.key("error").string(name);
    json.key("message").string(message);
    json.key("line").integer(line);
    json.key("column").integer(column);
  });
  return text + '\n';
}

std::vector<Frame> callStack(const Error &error, const Machine &machine) {
  constexpr size_t most = 10;
  std::vector<Frame> frames;
  const std::vector<int32_t> &sites = error.sites;
  for (size_t i = 1, next = 2; i < sites.size(); i = next++) {
    while (next < sites.size() && sites[next] == sites[i])
      ++next;
    std::string note = concat("in ", quote(machine.site(sites[i - 1]).function),
                              ", called here");
    if (next - i > 1)
      note += concat(" (", std::to_string(next - i), " calls)");
    if (frames.size() + 1 == most && next < sites.size())
      note += concat("; ", std::to_string(sites.size() - next),
                     " more calls are not shown");
    frames.push_back({sites[i], note});
    if (frames.size() == most)
      break;
  }
  return frames;
}

} // namespace toolc::calc

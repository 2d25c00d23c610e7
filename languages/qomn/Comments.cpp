// Finds the comments that a plan keeps for its reader.

#include "languages/qomn/PlanContext.h"

#include <cstring>

namespace toolc::qomn {

std::string_view commentAfter(SyntaxNode node) {
  // The text that a tree was parsed from ends with a NUL.
  const char *at = node.text().end();
  at += std::strspn(at, " \t\f,");
  std::string_view rest(at, *at == '/' ? std::strcspn(at, "\n") : 0);
  if (!rest.starts_with("//"))
    return "";
  // After a statement, `///` starts prose. After a parameter it cannot.
  if (rest.starts_with("///"))
    return node.is("parameter") ? trim(rest.substr(3)) : "";
  return trim(rest.substr(2));
}

std::vector<Prose> findProse(SyntaxNode parent) {
  std::vector<Prose> runs;
  if (parent.text().find("///") == std::string_view::npos)
    return runs;
  const char *runEnd = nullptr;
  for (SyntaxNode node : parent.allChildren()) {
    std::string_view line = node.text();
    // Four or more slashes are a rule across the page.
    if (!node.is("comment") || !line.starts_with("///") ||
        line.starts_with("////")) {
      runEnd = nullptr;
      continue;
    }
    bool continues = runEnd && std::count(runEnd, line.begin(), '\n') == 1;
    runEnd = line.end();
    line.remove_prefix(line.starts_with("/// ") ? 4 : 3);
    line = line.substr(0, line.find_last_not_of(" \t\f\r") + 1);
    if (continues) {
      runs.back().markdown += concat('\n', line);
      runs.back().range.end = node.range().end;
    } else {
      runs.push_back({std::string(line), node.range()});
    }
  }
  return runs;
}

} // namespace toolc::qomn

#include "driver/Languages.h"

#include "languages/mathexpr/Mathexpr.h"
#include "languages/omm/Omm.h"
#include "languages/qomn/Qomn.h"

#include <algorithm>

namespace toolc {

std::span<const Language *const> allLanguages() {
  static const Language *const languages[] = {
      &qomn::language(),
      &omm::language(),
      &mathexpr::language(),
  };
  return languages;
}

const Language *findLanguage(std::string_view name) {
  std::string lower = toLowerAscii(name);
  for (const Language *language : allLanguages())
    if (language->name() == lower ||
        std::ranges::count(language->extensions(), '.' + lower) > 0)
      return language;
  return nullptr;
}

std::string extensionOf(std::string_view path) {
  size_t mark = path.find_last_of("./");
  if (mark == std::string_view::npos || path[mark] != '.')
    return "";
  return toLowerAscii(path.substr(mark + 1));
}

} // namespace toolc

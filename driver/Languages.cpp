#include "driver/Languages.h"

#include <algorithm>

namespace toolc {

const Language *Languages::find(std::string_view name) const {
  std::string lower = toLowerAscii(name);
  for (const Language *language : all)
    if (language->info.name == lower ||
        std::ranges::count(language->info.extensions, '.' + lower) > 0)
      return language;
  return nullptr;
}

std::optional<std::pair<SourceFile, const Language *>>
Languages::findInLibraries(std::string_view name) const {
  for (const Language *language : all)
    if (const SourceLibrary *library = language->info.library)
      if (std::optional<SourceFile> source = library->find(name))
        return std::pair(std::move(*source), language);
  return std::nullopt;
}

const Language &Languages::calculator() const {
  return **std::ranges::find_if(all, [](const Language *language) {
    return language->info.traits.isCalculator;
  });
}

std::vector<std::string> Languages::names() const {
  std::vector<std::string> names;
  for (const Language *language : all)
    names.emplace_back(language->info.name);
  return names;
}

std::vector<std::string> Languages::namesFromCalculator() const {
  std::vector<std::string> ordered = names();
  auto first = std::ranges::find(ordered, calculator().info.name);
  std::rotate(ordered.begin(), first, first + 1);
  return ordered;
}

std::string Languages::listThose(bool LanguageTraits::*trait,
                                 std::string_view LanguageInfo::*word) const {
  std::vector<std::string> words;
  for (const Language *language : all)
    if (language->info.traits.*trait)
      words.emplace_back(language->info.*word);
  return listWords(words, "and");
}

std::string listWords(std::span<const std::string> words,
                      std::string_view conjunction) {
  std::string list;
  for (size_t i = 0; i < words.size(); ++i) {
    if (i > 0)
      list += i + 1 < words.size() ? ", " : concat(' ', conjunction, ' ');
    list += words[i];
  }
  return list;
}

std::string extensionOf(std::string_view path) {
  size_t mark = path.find_last_of("./");
  if (mark == std::string_view::npos || path[mark] != '.')
    return "";
  return toLowerAscii(path.substr(mark + 1));
}

} // namespace toolc

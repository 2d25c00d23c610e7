#include "driver/CHeader.h"

#include "driver/Replaceable.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

namespace toolc {

static bool isUnusable(llvm::StringRef name) {
  static constexpr llvm::StringLiteral words =
      // The keywords of C and C++.
      "alignas alignof and and_eq asm auto bitand bitor bool break case catch "
      "char char8_t "
      "char16_t char32_t class co_await co_return co_yield compl concept const "
      "const_cast "
      "consteval constexpr constinit continue decltype default delete do "
      "double dynamic_cast "
      "else enum explicit export extern false float for friend goto if inline "
      "int long mutable "
      "namespace new noexcept not not_eq nullptr operator or or_eq private "
      "protected public "
      "register reinterpret_cast requires restrict return short signed sizeof "
      "static "
      "static_assert static_cast struct switch template this thread_local "
      "throw true try "
      "typedef typeid typename typeof typeof_unqual union unsigned using "
      "virtual void volatile "
      "wchar_t while xor xor_eq "
      // What compilers and the standard headers define.
      "BUFSIZ EDOM EOF ERANGE HUGE_VAL INFINITY M_E M_PI NAN NULL complex "
      "errno i386 imaginary "
      "int32_t int64_t linux noreturn size_t stderr stdin stdout unix";
  bool isLimit =
      (name.ends_with("_MAX") || name.ends_with("_MIN")) &&
      llvm::any_of(
          llvm::split("INT UINT SIZE_ PTRDIFF_ LONG_ RAND_ DBL_ FLT_", ' '),
          [&](llvm::StringRef start) { return name.starts_with(start); });
  return isLimit || llvm::is_contained(llvm::split(words, ' '), name);
}

std::string CNames::claim(std::string_view name) {
  std::string spelt(name);
  while (isUnusable(spelt) || taken.contains(spelt) ||
         (spelt != name && expected.contains(spelt)))
    spelt += '_';
  taken.insert(spelt);
  return spelt;
}

bool mayBeMacro(std::string_view spelt) {
  llvm::StringRef name = spelt;
  return llvm::none_of(name, llvm::isLower) ||
         llvm::any_of(
             llvm::split("AF_ PF_ PRI SCN SYS_ M_PI ifa_ ifc_ ifr_ s6_ sa_ si_ "
                         "sigev_ st_",
                         ' '),
             [&](llvm::StringRef start) { return name.starts_with(start); }) ||
         llvm::is_contained(
             llvm::split("L_ctermid L_cuserid L_tmpnam P_tmpdir d_fileno far "
                         "h_addr h_errno math_errhandling near small",
                         ' '),
             name);
}

std::string CNames::claimField(
    std::string_view name,
    const std::function<std::string(const std::string &)> &declare) {
  std::string spelt = claim(name), other = spelt + '_';
  if (spelt != name || !mayBeMacro(name))
    return declare(spelt);
  while (taken.contains(other) || expected.contains(other))
    other += '_';
  taken.insert(other);
  return concat("#ifndef ", spelt, '\n', declare(spelt), "#else\n",
                declare(other), "#endif\n");
}

std::string cComment(std::string_view text) {
  std::string comment = "/* ";
  for (char c : withoutControls(text)) {
    // Nothing may close the comment, open another, or start a trigraph.
    std::string pair = {comment.back(), c};
    if (pair == "*/" || pair == "/*" || pair == "??")
      comment += ' ';
    comment += c;
  }
  return comment + " */";
}

std::string CHeader::finish() const {
  std::string guard =
      "TOOLC_" + llvm::utohexstr(llvm::xxh3_64bits(declarations), false, 16) +
      "_H";
  return concat(
      "/* ", builtTextBanner, " */\n\n#ifndef ", guard, "\n#define ", guard,
      "\n\n#include <stdint.h>\n\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n",
      declarations, "\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n");
}

} // namespace toolc

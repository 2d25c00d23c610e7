#include "languages/mathexpr/Tokens.h"

#include <algorithm>

namespace toolc::mathexpr {

Tokens::Tokens(SyntaxNode run, bool isTopLevel) {
  constexpr std::string_view kinds[] = {"",           "number",  "string",
                                        "identifier", "symbol",  "group",
                                        "braces",     "brackets"};
  for (SyntaxNode item : run.children()) {
    Token token{
        static_cast<Token::Kind>(std::ranges::find(kinds, item.kind()) - kinds),
        item.text(), item.range(), item};
    if (!left.empty()) {
      std::string_view gap(left.back().text.end(), token.text.begin());
      token.afterSpace = !gap.empty();
      token.afterBreak = isTopLevel && gap.find('\n') != std::string_view::npos;
    }
    left.push_back(token);
  }
  end.range = {left.back().range.end, left.back().range.end};
  end.afterSpace = true;
  std::ranges::reverse(left);
}

Token Tokens::take(size_t count) {
  Token first = peek();
  for (; count > 0 && !left.empty(); --count) {
    first.text = {first.text.begin(), left.back().text.end()};
    first.range.end = left.back().range.end;
    left.pop_back();
  }
  return last = first;
}

void Tokens::join(size_t ahead, size_t count) {
  auto first = left.end() - 1 - static_cast<ptrdiff_t>(ahead),
       final = first + 1 - static_cast<ptrdiff_t>(count);
  first->text = {first->text.begin(), final->text.end()};
  first->range.end = final->range.end;
  left.erase(final, first);
}

Tokens Tokens::preview(size_t ahead) const {
  constexpr size_t most = 24;
  size_t stop = left.size() - std::min(ahead, left.size());
  Tokens copy;
  copy.left.assign(left.begin() + (stop - std::min(stop, most)),
                   left.begin() + stop);
  copy.last = ahead > 0 ? peek(ahead - 1) : last;
  copy.end = end;
  return copy;
}

size_t Tokens::match(std::string_view spelling, size_t ahead) const {
  if (peek(ahead).is(Token::Kind::Word))
    return peek(ahead).text == spelling;
  size_t count = 0;
  for (; !spelling.empty(); ++count) {
    const Token &token = peek(ahead + count);
    if (!token.is(Token::Kind::Symbol) || (count > 0 && token.afterSpace) ||
        !spelling.starts_with(token.text))
      return 0;
    spelling.remove_prefix(token.text.size());
  }
  return count;
}

bool Tokens::accept(std::string_view spelling) {
  size_t count = match(spelling);
  if (count > 0)
    take(count);
  return count > 0;
}

size_t Tokens::symbolCount(size_t ahead) const {
  size_t count = 0;
  while (peek(ahead + count).is(Token::Kind::Symbol) &&
         (count == 0 || !peek(ahead + count).afterSpace))
    ++count;
  return count;
}

} // namespace toolc::mathexpr

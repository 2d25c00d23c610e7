// The items of a run, as the resolver takes them one by one.

#pragma once

#include "frontend/SyntaxTree.h"

namespace toolc::mathexpr {

/// The sign of print, which is not the hyphen of a keyboard.
constexpr std::string_view minusSign = "−";

struct Token {
  enum class Kind : uint8_t {
    End,
    Number,
    String,
    Word,
    Symbol,
    Group,
    Braces,
    Brackets
  };

  bool is(Kind other) const { return kind == other; }
  bool isWord(std::string_view word) const {
    return is(Kind::Word) && text == word;
  }
  bool isInteger() const {
    return is(Kind::Number) &&
           text.find_first_of(".eE") == std::string_view::npos;
  }

  Kind kind = Kind::End;
  std::string_view text;
  SourceRange range;
  SyntaxNode node;
  /// What stands between it and the token before. Within brackets a line break
  /// is only a space.
  bool afterSpace = false, afterBreak = false;
  /// It is part of a name that was split into a product.
  bool isPiece = false;
};

class Tokens {
public:
  Tokens(SyntaxNode run, bool isTopLevel);

  const Token &peek(size_t ahead = 0) const {
    return ahead < left.size() ? left[left.size() - 1 - ahead] : end;
  }
  /// Takes `count` tokens, and returns them as one.
  Token take(size_t count = 1);
  /// Makes `count` tokens from `ahead` on into one, of the first's kind.
  void join(size_t ahead, size_t count);
  /// A copy of the next few from `ahead` on, to try a reading on.
  Tokens preview(size_t ahead) const;
  void putBack(const Token &token) { left.push_back(token); }
  const Token &previous() const { return last; }

  /// How many tokens spell `spelling` from `ahead` on: a word, or symbols that
  /// touch. 0 if they do not.
  size_t match(std::string_view spelling, size_t ahead = 0) const;
  bool accept(std::string_view spelling);
  /// How many symbols touch from `ahead` on.
  size_t symbolCount(size_t ahead = 0) const;

private:
  Tokens() = default;

  /// The next is at the back.
  std::vector<Token> left;
  Token last, end;
};

} // namespace toolc::mathexpr

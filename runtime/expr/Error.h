// How mathexpr's operations fail. The exception never leaves the runtime: where
// compiled code or the compiler calls in, it is caught and handed on as data.

#pragma once

#include "runtime/support/Text.h"

#include <cstdint>

namespace toolc::calc {

enum class ErrorKind : uint8_t {
  Syntax,
  UndefinedName,
  Type,
  Arity,
  Domain,
  Index,
  RecursionLimit,
  LimitExceeded,
};

/// The public name of an error, such as `type_error`.
std::string_view errorName(ErrorKind kind);

struct Error {
  ErrorKind kind;
  /// Lowercase, with no final period.
  std::string message;
  /// When two operands clash, what each is, so that both can be marked.
  std::string left, right;
  /// Where it happened, and then each call that led there. Empty until known.
  std::vector<int32_t> sites;
};

template <typename... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(ErrorKind kind,
                                                 const Parts &...parts) {
  throw Error{kind, concat(parts...)};
}

/// These refuse, before it is made, what would pass a limit.
void checkElementCount(double count, std::string_view what);
void checkBitCount(double bits);

} // namespace toolc::calc

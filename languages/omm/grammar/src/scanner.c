// Scans `(* ... *)` comments, which nest.

#include "tree_sitter/parser.h"

enum TokenType { BlockComment };

void *tree_sitter_omm_external_scanner_create(void) { return NULL; }

void tree_sitter_omm_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_omm_external_scanner_serialize(void *payload,
                                                    char *buffer) {
  (void)payload;
  (void)buffer;
  return 0;
}

void tree_sitter_omm_external_scanner_deserialize(void *payload,
                                                  const char *buffer,
                                                  unsigned length) {
  (void)payload;
  (void)buffer;
  (void)length;
}

static bool accept(TSLexer *lexer, int32_t character) {
  if (lexer->lookahead != character)
    return false;
  lexer->advance(lexer, false);
  return true;
}

static bool isSpace(int32_t c) {
  return c == ' ' || c == '\t' || c == '\r' || c == '\n' || c == '\f';
}

// A comment that is never closed runs to the end of the file, where the checker
// reports it.
bool tree_sitter_omm_external_scanner_scan(void *payload, TSLexer *lexer,
                                           const bool *validSymbols) {
  (void)payload;
  if (!validSymbols[BlockComment])
    return false;
  while (isSpace(lexer->lookahead))
    lexer->advance(lexer, true);
  if (!accept(lexer, '(') || !accept(lexer, '*'))
    return false;

  for (size_t depth = 1; depth > 0 && !lexer->eof(lexer);) {
    if (accept(lexer, '('))
      depth += accept(lexer, '*');
    else if (accept(lexer, '*'))
      depth -= accept(lexer, ')');
    else
      lexer->advance(lexer, false);
  }
  lexer->result_symbol = BlockComment;
  return true;
}

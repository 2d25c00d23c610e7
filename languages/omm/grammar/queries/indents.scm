; Neovim reads the dotted captures, and Helix the plain ones.

[
  (function_definition)
  (type_definition)
  (block)
  (while_expression)
  (let_statement)
  (struct_literal)
  (parameters)
  (arguments)
  (parenthesized_expression)
] @indent.begin @indent

["end" "done" "}" ")"] @indent.branch @indent.end @outdent

(block_comment) @indent.auto

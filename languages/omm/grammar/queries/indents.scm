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
] @indent.begin

["end" "done" "}" ")"] @indent.branch @indent.end

(block_comment) @indent.auto

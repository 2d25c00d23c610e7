[
  (function_definition)
  (type_definition)
  (block)
  (while_expression)
  (struct_literal)
  (block_comment)
] @fold

; Later patterns override earlier ones.

(identifier) @variable
(type_identifier) @type
(field_identifier) @property

((type_identifier) @type.builtin
  (#match? @type.builtin "^(i64|f64|unit)$"))
"ptr" @type.builtin

(parameter name: (identifier) @variable.parameter)
(global_definition name: (identifier) @constant)
(function_definition name: (identifier) @function)
(external_declaration name: (identifier) @function)
(call_expression function: (identifier) @function.call)

(intrinsic) @function.builtin
((call_expression function: (identifier) @function.builtin)
  (#match? @function.builtin "^(f64_of_i64|i64_of_f64)$"))

(integer_literal) @number
(float_literal) @number.float
(string_literal) @string
[(line_comment) (block_comment)] @comment

["type" "struct" "external" "let" "begin" "end"] @keyword
["if" "then" "else"] @keyword.conditional
["while" "do" "done"] @keyword.repeat
"return" @keyword.return
["land" "lor" "lxor" "lsl" "lsr" "asr"] @keyword.operator

["+" "-" "*" "/" "%" "=" "<>" "<" "<=" ">" ">=" "->"] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
(type_arguments ["<" ">"] @punctuation.bracket)
["," ";" ":" "."] @punctuation.delimiter

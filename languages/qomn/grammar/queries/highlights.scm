; Later patterns override earlier ones.

(identifier) @variable
(plan name: (identifier) @function)
(parameter name: (identifier) @variable.parameter)
(const name: (identifier) @constant)
(entry key: (identifier) @property)
(call function: (identifier) @function.builtin)
(type) @type.builtin

(number) @number
(string) @string
(boolean) @boolean
(comment) @comment

["meta" "const" "let" "formula" "assert" "msg" "output" "label" "unit" "return"] @keyword
["and" "or" "not"] @keyword.operator
["+" "-" "*" "/" "%" "^" "<" "<=" ">" ">=" "==" "!=" "&&" "||" "!" "="] @operator
["(" ")" "{" "}"] @punctuation.bracket
["," ";" ":"] @punctuation.delimiter

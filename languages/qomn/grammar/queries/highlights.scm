; Later patterns override earlier ones.

(identifier) @variable
(plan name: (identifier) @function)
(fn name: (identifier) @function)
(plot function: (identifier) @function)
(parameter name: (identifier) @variable.parameter)
(named_argument name: (identifier) @variable.parameter)
(const name: (identifier) @constant)
(table name: (identifier) @constant)
(verify name: (identifier) @label)
(entry key: (identifier) @property)
(member name: (identifier) @property)
(table columns: (parameters (parameter name: (identifier) @property)))
(call function: (identifier) @function.call)
(type) @type.builtin
(unit) @type

(number) @number
(string) @string
(boolean) @boolean
(comment) @comment
((comment) @comment.documentation (#match? @comment.documentation "^///"))

["meta" "const" "let" "formula" "assert" "msg" "output" "label" "unit" "return"] @keyword
["verify" "source" "table" "from" "fn" "use" "plot" "over"] @keyword
["and" "or" "not"] @keyword.operator
["+" "-" "*" "/" "%" "^" "<" "<=" ">" ">=" "==" "!=" "&&" "||" "!" "=" ".."] @operator
["(" ")" "{" "}" "[" "]"] @punctuation.bracket
["," ";" ":" "."] @punctuation.delimiter

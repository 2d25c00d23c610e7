; Later patterns override earlier ones.

(identifier) @variable
(run (identifier) @function.call . (group))
((identifier) @keyword.operator
  (#match? @keyword.operator "^(and|or|not|xor|equals|notequals|mod|of|in|to|as|step)$"))
((identifier) @keyword.conditional (#eq? @keyword.conditional "if"))
(run (identifier) @keyword . (identifier) (#eq? @keyword "let"))
((identifier) @boolean (#match? @boolean "^(true|false)$"))
["for" "in"] @keyword.repeat

(number) @number
(string) @string
(comment) @comment
(symbol) @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ";"] @punctuation.delimiter

[(group) (braces) (brackets)] @indent.begin

[")" "}" "]"] @indent.branch @indent.end

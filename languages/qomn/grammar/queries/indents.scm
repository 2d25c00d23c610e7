[(parameters) (body) (meta) (return) (arguments) (parenthesized_expression)] @indent.begin

["}" ")"] @indent.branch @indent.end

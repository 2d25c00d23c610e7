; Neovim reads the dotted captures, and Helix the plain ones.

[(parameters) (body) (meta) (return) (rows) (arguments) (parenthesized_expression)] @indent.begin @indent

["}" ")"] @indent.branch @indent.end @outdent

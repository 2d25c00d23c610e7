; Neovim reads the dotted captures, and Helix the plain ones.

[(group) (braces) (brackets)] @indent.begin @indent

[")" "}" "]"] @indent.branch @indent.end @outdent

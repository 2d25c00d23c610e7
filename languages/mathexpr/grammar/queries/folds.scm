[(group) (braces) (brackets)] @fold

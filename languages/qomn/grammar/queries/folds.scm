[(plan) (meta) (return) (table)] @fold

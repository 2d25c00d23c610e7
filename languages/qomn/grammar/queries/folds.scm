[(plan) (meta) (return)] @fold

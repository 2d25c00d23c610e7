"""Runs a built plan on NumPy columns. First: toolc build pump.qomn -o libpump.so"""

import ctypes

import numpy as np

library = ctypes.CDLL("./libpump.so")
flow = np.linspace(1000, 6000, 6)
inputs = np.stack([flow, np.full(6, 100.0), np.full(6, 0.7)])
outputs = np.empty((2, 6))
status = np.empty(6, dtype=np.int32)

failed = library.plan_pump_sizing_batch(
    ctypes.c_int64(6),
    (ctypes.c_void_p * 3)(*(column.ctypes.data for column in inputs)),
    (ctypes.c_void_p * 2)(*(column.ctypes.data for column in outputs)),
    status.ctypes,
)
print(f"{failed} failed; HP: {outputs[0].round(1).tolist()}")

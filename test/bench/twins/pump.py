"""pump.c, in Numba."""

from math import isfinite, nan

from numba import cfunc, types

COLUMNS = types.CPointer(types.CPointer(types.float64))


@cfunc(types.int64(types.int64, COLUMNS, COLUMNS, types.CPointer(types.int32)), error_model="numpy")
def batch(rows, inputs, outputs, status):
    flows, pressures, efficiencies = inputs[0], inputs[1], inputs[2]
    required, margin = outputs[0], outputs[1]
    failed = 0
    for i in range(rows):
        q, p, eff = flows[i], pressures[i], efficiencies[i]
        flow, head, divisor = q * 0.06309, p * 0.70307, eff * 76.04
        power = flow * head / divisor
        most = power * 1.4
        code = 0 if q <= 5000 else 13
        code = code if eff <= 1 else 12
        code = code if eff > 0 else 11
        code = code if p > 0 else 10
        code = code if q > 0 else 9
        code = code if isfinite(most) else 8
        code = code if isfinite(power) else 7
        code = code if divisor != 0 else 6
        code = code if isfinite(head) else 5
        code = code if isfinite(flow) else 4
        code = code if isfinite(eff) else 3
        code = code if isfinite(p) else 2
        code = code if isfinite(q) else 1
        required[i] = nan if code else power
        margin[i] = nan if code else most
        status[i] = code
        failed += code != 0
    return failed

# RUN: %python %s
"""A calculation has one physical result, whatever scales it is written in, unless it warns."""

import json
import math
import random
import statistics
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

from harness import count, main, toolc

# For each scale: its degrees in a kelvin, and what it reads at absolute zero.
SCALES = {
    "K": (1, 0),
    "°C": (1, Fraction("-273.15")),
    "fahrenheit": (Fraction(9, 5), Fraction("-459.67")),
    "degR": (Fraction(9, 5), 0),
}
STEPS = {"delta_K": 1, "delta_degC": 1, "delta_degF": Fraction(9, 5)}


class Calculation:
    """Random texts, each with its value in kelvin. `pick` chooses the calculation, and `write`
    the scale of each temperature in it."""

    def __init__(self, pick, write):
        self.pick, self.write = pick, write

    def point(self, depth):
        if depth == 0:
            kelvin = Fraction(self.pick.randrange(20000, 50000), 100)
            unit = self.write.choice(list(SCALES))
            size, zero = SCALES[unit]
            return f"({float(kelvin * size + zero)} {unit})", float(kelvin)
        (a, x), (b, y), (c, z) = (self.point(self.pick.randrange(depth)) for _ in range(3))
        d, s = self.step(depth - 1)
        t = self.pick.randrange(1, 10) / 10
        low, middle, high = sorted([x, y, z])
        return self.pick.choice(
            [
                (f"({a} + {d})", x + s),
                (f"({d} + {a})", x + s),
                (f"({a} - {d})", x - s),
                (f"({a} + {t} * ({b} - {a}))", x + t * (y - x)),
                (f"({a} in {self.write.choice(list(SCALES))})", x),
                (f"mean({a}, {b}, {c})", (x + y + z) / 3),
                (f"mean({{t for t in {{{a}, {b}}}}})", (x + y) / 2),
                (f"median({a}, {b})", (x + y) / 2),
                (f"min({a}, {b})", min(x, y)),
                (f"max({a}, {b})", max(x, y)),
                (f"sort({{{a}, {b}, {c}}})[1]", middle),
                (f"lerp({a}, {b}, {t})", x + t * (y - x)),
                (f"remap({t}, 0, 1, {a}, {b})", x + t * (y - x)),
                (f"linspace({a}, {b}, 5)[1]", x + (y - x) / 4),
                (f"percentile({{{a}, {b}, {c}}}, 25)", (low + middle) / 2),
                (f"quartile({{{a}, {b}, {c}}}, 3)", (middle + high) / 2),
                (f"clamp({a}, min({b}, {c}), max({b}, {c}))", middle),
                (f"if({a} < {b}, {a}, {c})", x if x < y else z),
                (f"if(approxeq({a}, {b}, abs({d})), {a}, {c})", x if abs(x - y) <= abs(s) else z),
            ]
        )

    def step(self, depth):
        if depth == 0:
            kelvin = self.pick.randrange(1, 4000) / 100
            unit = self.write.choice(list(STEPS))
            rate = self.write.choice(["K", "degC"])
            return self.pick.choice(
                [
                    (f"({float(Fraction(str(kelvin)) * STEPS[unit])} {unit})", kelvin),
                    (f"({kelvin} {rate}/min * 60 s)", kelvin),
                    (f"({kelvin} kJ / 1000 J/{rate})", kelvin),
                ]
            )
        (a, x), (b, y), (c, z) = (self.point(self.pick.randrange(depth)) for _ in range(3))
        (d, s), (e, u) = self.step(depth - 1), self.step(0)
        return self.pick.choice(
            [
                (f"({a} - {b})", x - y),
                (f"({d} + {e})", s + u),
                (f"({d} - {e})", s - u),
                (f"({d} / 2)", s / 2),
                (f"(-{d})", -s),
                (f"abs({d})", abs(s)),
                (f"max({d}, {e})", max(s, u)),
                (f"mean({d}, {e})", (s + u) / 2),
                (f"({d} in {self.write.choice(['K', 'degR', *STEPS])})", s),
                (f"({d} * 2 kg / 4 kg)", s / 2),
                (f"range({a}, {b}, {c})", max(x, y, z) - min(x, y, z)),
                (f"iqr({a}, {b}, {c})", (max(x, y, z) - min(x, y, z)) / 2),
                (f"stddev({a}, {b}, {c})", statistics.stdev([x, y, z])),
                (f"sqrt(variance({a}, {b}))", statistics.stdev([x, y])),
                (f"({e} * inverselerp({a}, {a} + {e}, {b}))", y - x),
            ]
        )


def is_quiet_and_right(case):
    """Fails if a result is wrong with no warning. Gives whether there was none."""
    seed, writing = divmod(case, 4)
    calculation = Calculation(random.Random(seed), random.Random(-case))
    if seed % 2:
        text, kelvin = calculation.point(2)
        source, wanted = f"{text} in °C", kelvin - 273.15
    else:
        text, wanted = calculation.step(2)
        source = f"{text} in K"
    done = toolc("eval", "--json", "-O0" if writing == 0 else "-O2", source)
    if "warning:" in done.stderr:
        return False
    result = json.loads(done.stdout)
    assert result["unit"] == ("celsius" if seed % 2 else "kelvin"), (source, result)
    got = float(Fraction(result["value"]["value"]))
    assert math.isclose(got, wanted, abs_tol=1e-8), (source, got, wanted)
    return True


def test_scales_change_nothing():
    with ThreadPoolExecutor(2) as pool:
        quiet = list(pool.map(is_quiet_and_right, range(count(600))))
    # Warning of everything would pass too.
    assert sum(quiet) > 0.8 * len(quiet), sum(quiet)


main()

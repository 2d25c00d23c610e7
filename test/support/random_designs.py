"""Random plans that use every form for design calculations, each with a twin in Python.

One random stream draws a plan's shape and its physical constants, and another draws the units
that it is written in. So two spellings of one shape are the same calculation. The twin works in
SI, with the factors below, which are the units' legal definitions.

Unless a plan is `risky`, it cannot fail, its values are positive, and no comparison is a tie,
so that its results can be compared within a tolerance.
"""

import bisect
import math
import random
from collections import namedtuple
from fractions import Fraction

# A value in SI is (reading + offset) * factor.
Unit = namedtuple("Unit", "text factor offset", defaults=[0])
Code = namedtuple("Code", "qomn python")

# A kind is one of these three, or the exponents of length, mass and time.
POINT, STEP, ANGLE = "point", "step", "angle"
PURE, LENGTH, MASS, TIME = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)
FOOT, INCH, POUND = 0.3048, 0.0254, 0.45359237
LBF = POUND * 9.80665
NAMED = {
    LENGTH: [("m", 1), ("mm", 1e-3), ("km", 1e3), ("ft", FOOT), ("in", INCH)],
    MASS: [("kg", 1), ("g", 1e-3), ("lb", POUND), ("t", 1e3)],
    TIME: [("s", 1), ("min", 60), ("h", 3600), ("ms", 1e-3)],
    (2, 0, 0): [("m²", 1), ("cm2", 1e-4), ("ha", 1e4), ("ft^2", FOOT**2)],
    (1, 1, -2): [("N", 1), ("kN", 1e3), ("lbf", LBF), ("kip", 1e3 * LBF)],
    (-1, 1, -2): [("MPa", 1e6), ("N/mm^2", 1e6), ("bar", 1e5), ("psi", LBF / INCH**2)],
    (2, 1, -3): [("kW", 1e3), ("kN·m/s", 1e3), ("hp", 550 * FOOT * LBF)],
    (3, 0, -1): [("L/s", 1e-3), ("m³/h", 1 / 3600), ("gpm", 231 * INCH**3 / 60)],
    PURE: [("", 1), ("", 1), ("%", 0.01), ("mm/m", 1e-3), ("ppm", 1e-6)],
    ANGLE: [("rad", 1), ("deg", math.pi / 180), ("°", math.pi / 180), ("rev", math.tau)],
    POINT: [("degC", 1, 273.15), ("°C", 1, 273.15), ("degF", 5 / 9, 459.67)],
    STEP: [("delta_K", 1), ("delta_degC", 1), ("delta_degF", 5 / 9)],
}
DIMENSIONS = [kind for kind in NAMED if isinstance(kind, tuple)]
SPANS = {POINT: (280, 340), STEP: (2, 9)}
KEYS = ["ash", "beech", "cedar"]
FORMS = {
    *["+", "-", "*", "/", "%", "^", "sqrt", "min", "max", "clamp", "lerp", "cond", "guarded cond"],
    *["exp", "log", "exponent", "ceil", "sign", "lookup", "band", "interp", "fn", "solve", "sum"],
    *["angle", "atan2", "step", "point + step", "point - step", "point - point"],
}
FAILING_FORMS = {
    "failing root",
    "failing band",
    "failing interp",
    "failing solve",
    "pole",
    "long sum",
}
# These enclose the operand that has a planted error.
OPEN, CLOSE = "«", "»"

TWIN_GLOBALS = {
    **vars(math),
    "band": lambda xs, ys, x: ys[bisect.bisect(xs, x) - 1],
    "lerp": lambda a, b, t: a + (b - a) * t,
    # The positive root of x (1 + x / a) = b.
    "root": lambda a, b: 2 * b / (1 + math.sqrt(1 + 4 * b / a)),
}


def interpolate(xs, ys, x):
    i = bisect.bisect(xs, x)
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1])


def to_si(reading, unit):
    return (reading + unit.offset) * unit.factor


def from_si(value, unit):
    return value / unit.factor - unit.offset


def draw(pick, kind):
    """A value in SI."""
    return pick.uniform(*SPANS.get(kind, (0.5, 2)))


def combine(a, b, times):
    return tuple(x + times * y for x, y in zip(a, b, strict=True))


def form(qomn, *parts, python=None):
    """Fills a template in both languages. Most templates are the same in both."""
    python = python or qomn.replace("^", "**")
    return Code(
        qomn.format(*(part.qomn for part in parts)), python.format(*(part.python for part in parts))
    )


def word(text):
    return Code(text, text)


def declared(unit):
    return f"f64({unit.text})" if unit.text else "f64"


class Design:
    """A plan. It takes `a`, `b`, `T`, `dT` and `theta`, and then `n: i64` and `key: str`.

    A *site* is an operand whose dimension is forced. `fault` is the number of a site to spoil.
    """

    def __init__(self, name, shape, spelling, *, callee=None, risky=False, fault=None):
        self.name, self.risky, self.fault = name, risky, fault
        self.pick, self.spell = random.Random(shape), random.Random(spelling)
        self.sites, self.forms = [], set()
        self.names, self.functions, self.lines, self.twin_lines = [], [], [], []
        self.fresh = 0
        self.outputs, self.verifications = {}, []

        kinds = [*self.pick.choices(DIMENSIONS, k=2), POINT, STEP, ANGLE]
        self.parameters = dict(zip(["a", "b", "T", "dT", "theta"], kinds, strict=True))
        self.units = {name: self.unit(kind) for name, kind in self.parameters.items()}
        header = ", ".join(map(self.parameter, self.parameters))
        self.tables()
        self.function()
        if callee:
            self.call(callee)
        self.absolute_temperature()
        for index in range(3 if callee else 2):
            self.let(f"v{index}", 3 if callee else 2)
        self.verify()

        meta = 'meta { standard: "S", source: "§1", domain: "civil", version: "2.3" }'
        self.source = "\n".join(
            [f"{name}({header}, n: i64, key: str) {{", meta, *self.lines, "}\n"]
        )
        results = ", ".join(f"'{each}': {each}" for each in [*self.outputs, *self.verifications])
        body = "".join(f"\n {line}" for line in [*self.twin_lines, f"return {{{results}}}"])
        scope = {**TWIN_GLOBALS, "interp": interpolate, "callee": callee and callee.twin}
        exec(f"def twin(a, b, T, dT, theta, n, key):{body}", scope)
        self.twin = scope["twin"]

    # Units and leaves

    def unit(self, kind):
        if kind in NAMED:
            return Unit(*self.spell.choice(NAMED[kind]))
        bases = [self.spell.choice(NAMED[base]) for base in (LENGTH, MASS, TIME)]
        terms = [(*base, power) for base, power in zip(bases, kind, strict=True) if power]
        return Unit(
            "*".join(f"{text}^({power})" for text, _, power in terms),
            math.prod(factor ** float(power) for _, factor, power in terms),
        )

    def literal(self, kind, value=None):
        value = draw(self.pick, kind) if value is None else value
        unit = self.unit(kind)
        return Code(repr(from_si(value, unit)) + f"[{unit.text}]" * bool(unit.text), repr(value))

    def recast(self, code, kind, wanted):
        """Multiplies by a constant that makes up the difference between two dimensions."""
        if kind == wanted:
            return code
        return form("({} * {})", code, self.literal(combine(wanted, kind, -1)))

    def leaf(self, kind):
        fits = [
            (code, its)
            for code, its in self.names
            if its == kind or isinstance(its, tuple) and isinstance(kind, tuple)
        ]
        if self.pick.random() < 0.2:
            return self.literal(kind)
        return self.recast(*self.pick.choice(fits), kind)

    def new_name(self):
        self.fresh += 1
        return word(f"x{self.fresh}")

    # Expressions

    def site(self, what, code, kind=None):
        self.sites.append(what)
        if len(self.sites) - 1 != self.fault:
            return code
        wrong = random.Random(self.fault).choice(["m", "kg", "1/s", "psi", "m^0.5"])
        text = f"1[{wrong}]" if kind == POINT else f"{code.qomn} * 1[{wrong}]"
        return Code(f"{OPEN}({text}){CLOSE}", code.python)

    def value(self, kind, depth):
        if depth == 0:
            return self.leaf(kind)

        def free(its=kind):
            return self.value(its, self.pick.randrange(depth))

        def forced(its=kind):
            return self.site(name, free(its), its)

        forms = self.choices(kind, free, forced, depth)
        if kind == POINT:
            forms["point + step"] = lambda: form("({} + {})", free(), forced(STEP))
            forms["point - step"] = lambda: form("({} - {})", free(), forced(STEP))
        elif kind == STEP:
            forms["point - point"] = lambda: form(
                "(abs({} - {}) + {})", free(POINT), forced(POINT), free()
            )
        elif kind == ANGLE:
            forms["atan2"] = lambda: form("atan2({}, {})", free(LENGTH), forced(LENGTH))
        else:
            forms |= self.arithmetic(kind, free, forced) | self.reading(kind, free, forced)
            forms |= self.loops(kind, free, forced)
            if self.pick.random() < 0.25:
                forms = self.pure(kind, free, forced)
            if self.risky and self.pick.random() < 0.15:
                forms = self.failing(kind, free)
        name = self.pick.choice(list(forms))
        self.forms.add(name)
        return forms[name]()

    def choices(self, kind, free, forced, depth):
        def test():
            return self.condition(depth - 1)

        return {
            "min": lambda: form("min({}, {}, {})", free(), forced(), forced()),
            "max": lambda: form("max({}, {})", free(), forced()),
            "clamp": lambda: form(
                "clamp({}, {}, {})", free(), forced(), forced(), python="max({1}, min({0}, {2}))"
            ),
            "lerp": lambda: form(
                "lerp({}, {}, 1 / (1 + {}))", free(), forced(), self.site("lerp", free(PURE))
            ),
            "cond": lambda: form(
                "cond({}, {}, {}, {}, {})",
                *(test(), free(), test(), forced(), forced()),
                python="({1} if {0} else {3} if {2} else {4})",
            ),
        }

    def arithmetic(self, kind, free, forced):
        other = self.pick.choice(DIMENSIONS)

        def guarded():
            # The first arm fails whenever it is not the one chosen.
            square = combine(kind, kind, 1)
            gap = form("({} - {})", self.leaf(square), self.literal(square))
            return form(
                "cond({0} > 0, sqrt({0}) + {1}, {2})",
                *(gap, free(), free()),
                python="(sqrt({0}) + {1} if {0} > 0 else {2})",
            )

        return {
            "+": lambda: form("({} + {})", free(), forced()),
            "-": lambda: form("(abs({} - {}) + {})", free(), forced(), free()),
            "*": lambda: form("({} * {})", free(other), free(combine(kind, other, -1))),
            "/": lambda: form("({} / {})", free(combine(kind, other, 1)), free(other)),
            "%": lambda: form("({} % {} + {})", free(), self.site("%", self.literal(kind)), free()),
            "sqrt": lambda: form("sqrt({})", free(combine(kind, kind, 1))),
            "^": lambda: form("({} ^ (2 / 3))", free(combine(kind, kind, Fraction(1, 2)))),
            "guarded cond": guarded,
        }

    def pure(self, kind, free, forced):
        """Forms that give a pure number, which is then recast."""
        other = self.pick.choice(DIMENSIONS)
        forms = {
            "exp": lambda: form("exp(sin({}))", forced(PURE)),
            "log": lambda: form("log(2 + {})", forced(PURE)),
            "exponent": lambda: form("(1.01 ^ min({}, 9))", forced(PURE)),
            "ceil": lambda: form("ceil({} * {})", forced(PURE), self.literal(PURE)),
            "sign": lambda: form(
                "(2 + sign({} - {}))",
                *(free(other), self.site("sign", self.literal(other))),
                python="(2 + copysign(1, {} - {}))",
            ),
            "angle": lambda: form("(2 + cos({} + {}))", free(ANGLE), forced(ANGLE)),
            "step": lambda: form("({} / {})", free(STEP), free(STEP)),
        }
        return {name: lambda f=f: self.recast(f(), PURE, kind) for name, f in forms.items()}

    def reading(self, kind, free, forced):
        """Forms that read a table or apply a function."""

        def curve(name):
            ends = self.literal(self.across, 0.41), self.literal(self.across, 2.39)
            x = form("min(max({}, {}), {})", free(self.across), *ends)
            code = form(
                f"{name}(curve.y, {{}})", self.site(name, x), python=f"{name}(xs, ys, {{}})"
            )
            return self.recast(code, self.cells, kind)

        def apply():
            name, takes, gives = self.functions[0]
            return self.recast(form(name + "({})", forced(takes)), gives, kind)

        lookup = Code("lookup(woods.y, key)", "woods[key]")
        return {
            "lookup": lambda: self.recast(lookup, self.cells, kind),
            "band": lambda: curve("band"),
            "interp": lambda: curve("interp"),
            **({"fn": apply} if self.functions else {}),
        }

    def loops(self, kind, free, forced):
        last = word("cond(n == 9, 2e6, n)" if self.risky else "n")

        def solve():
            bounds = self.literal(kind, 1e-12), self.site("solve's bound", self.literal(kind, 1e9))
            return form(
                "solve({0}, {1}, {2}, {0} * (1 + {0} / {3}) == {4})",
                *(self.new_name(), *bounds, free(), self.site("solve's sides", free())),
                python="root({3}, {4})",
            )

        return {
            "solve": solve,
            "sum": lambda: form(
                "sum({0}, 1, {1}, {2} / {0})",
                *(self.new_name(), self.site("sum", last), free()),
                python="sum({2} / {0} for {0} in range(1, {1} + 1))",
            ),
        }

    def failing(self, kind, free):
        """Forms that fail on some inputs. The twin never runs them."""
        x = self.new_name()

        def table(name):
            code = form(name + "(curve.y, {})", free(self.across))
            return self.recast(code, self.cells, kind)

        return {
            "failing root": lambda: form("sqrt({0} * ({0} * 3 - {1}))", free(), free()),
            "failing band": lambda: table("band"),
            "failing interp": lambda: table("interp"),
            "failing solve": lambda: form(
                "solve({0}, {1} / 3, {1} * 3, {0} == {2})", x, free(), free()
            ),
            "pole": lambda: form(
                "solve({0}, {1} / 2, {1} * 2, {1} / ({0} - {2}) == 3)", x, free(), free()
            ),
            "long sum": lambda: form(
                "sum({}, 0, cond(n == 4, 2e6, n == 3, 0.5, n), {})", x, free()
            ),
        }

    def condition(self, depth):
        kind = self.pick.choice([*DIMENSIONS, POINT, POINT, ANGLE])
        margin = self.literal(STEP if kind == POINT else PURE)
        right = form("({} + {})" if kind == POINT else "({} * {})", self.value(kind, depth), margin)
        operator = self.pick.choice(["<", "<=", ">", ">="])
        return form(
            f"{{}} {operator} {{}}", self.value(kind, depth), self.site("comparison", right, kind)
        )

    # Statements

    def add(self, code):
        self.lines.append(code.qomn)
        self.twin_lines.append(code.python)

    def parameter(self, name):
        kind, unit = self.parameters[name], self.units[name]
        self.names.append((word(name), kind))
        low, high = (0.2, 30) if self.risky else (1e-9, 1e9)
        low, high = (
            repr(from_si(end, unit)) for end in ((200, 900) if kind == POINT else (low, high))
        )
        ends = self.pick.choice(["", "", f"[{low}..]", f"[..{high}]", f"[{low}..{high}]"])
        return f"{name}: {declared(unit)}{ends}"

    def tables(self):
        self.across, self.cells = self.pick.choices(DIMENSIONS, k=2)
        across, cells = self.unit(self.across), self.unit(self.cells)
        # A small table and a large one are read in different ways.
        steps = self.pick.choice([1, 3, 7, 40])
        xs = [0.4 + 2 * i / steps for i in range(steps + 1)]
        ys = [draw(self.pick, self.cells) for _ in xs]
        woods = {key: draw(self.pick, self.cells) for key in KEYS}
        curve = "".join(
            f"{from_si(x, across)!r}, {from_si(y, cells)!r};" for x, y in zip(xs, ys, strict=True)
        )
        rows = "".join(f'"{key}", {from_si(y, cells)!r};' for key, y in woods.items())
        self.lines += [
            f"table curve(x: {declared(across)}, y: {declared(cells)}) {{ {curve} }}",
            f"table woods(name: str, y: {declared(cells)}) {{ {rows} }}",
        ]
        self.twin_lines.append(f"xs, ys, woods = {xs}, {ys}, {woods}")

    def function(self):
        takes, gives = self.pick.choices(DIMENSIONS, k=2)
        body = form("{} + {}", self.recast(word("u"), takes, gives), self.value(gives, 1))
        self.add(
            form(f"fn f(u: {declared(self.unit(takes))}) = {{}};", body, python="f = lambda u: {}")
        )
        self.functions.append(("f", takes, gives))

    def call(self, callee):
        given = [
            self.site("plan call", self.value(kind, 1), kind) for kind in callee.parameters.values()
        ]
        text = (
            "let c = " + callee.name + "({0}, {1}, {2}, key = key, n = n, theta = {4}, dT = {3});"
        )
        self.add(form(text, *given, python="c = callee({}, {}, {}, {}, {}, n, key)"))
        for name, (kind, _) in callee.outputs.items():
            self.names += [(Code(f"c.{name}", f"c['{name}']"), kind)] * 2
        for name in callee.verifications:
            self.verifications.append(f"c_{name}")
            self.twin_lines.append(f"c_{name} = c['{name}']")

    def absolute_temperature(self):
        first, (unit, factor) = self.spell.choices([("K", 1), ("degR", 5 / 9)], k=2)
        self.add(
            form(f"let T_abs: f64({first[0]}) = {{}};", self.value(POINT, 1), python="T_abs = {}")
        )
        self.names.append((Code(f"(T_abs / {300 / factor!r}[{unit}])", "(T_abs / 300)"), PURE))

    def let(self, name, depth):
        kind = self.pick.choice([*DIMENSIONS, POINT, STEP, ANGLE])
        code, unit = self.value(kind, depth), self.unit(kind)
        annotation = ""
        if self.pick.random() < 0.6:
            annotation, code = f": {declared(self.unit(kind))}", self.site("let", code, kind)
        self.add(form(f"let {name}{annotation} = {{}};", code, python=name + " = {}"))
        self.names += [(word(name), kind)] * 2
        # An output with no unit of its own would have that of its let.
        unit = unit if unit.text else Unit("%", 0.01)
        self.lines.append(f'output {name} label "{name}" unit "{unit.text}";')
        self.outputs[name] = kind, unit

    def verify(self):
        kind = self.pick.choice(DIMENSIONS)
        small = self.value(kind, 1)
        large = self.site("verify", form("({} * {})", self.value(kind, 1), self.literal(PURE)))
        test = self.pick.choice(["{0} <= {1}", "{1} > {0}"])
        python = "holds, holds_ratio = {0} < {1}, {0} / {1}"
        self.add(form(f'verify holds: {test} label "Holds";', small, large, python=python))
        self.verifications += ["holds", "holds_ratio"]


def design(index, spelling=0, risky=False, fault=None):
    """A plan that calls another. Its `source` holds both."""
    name, seed = f"plan_{index}_{spelling}", f"{index} {spelling}"
    callee = Design(f"{name}_part", f"part {index}", f"part {seed}", risky=risky)
    caller = Design(name, index, seed, callee=callee, risky=risky, fault=fault)
    caller.source = callee.source + caller.source
    caller.forms |= callee.forms
    return caller

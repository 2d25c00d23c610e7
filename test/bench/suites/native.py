"""mathexpr's loops and recursion, as whole processes"""

from measure import CLANG, HERE, TOOLC, agree, output, peer_table, race, row

PROGRAMS = {
    "fib": "fib(n) := if(n < 2, n, fib(n-1) + fib(n-2)); fib(42)",
    "tak": "tak(x, y, z) := if(y < x, tak(tak(x-1, y, z), tak(y-1, z, x), tak(z-1, x, y)), z); tak(36, 18, 9)",
    "collatz": "steps(n, k) := if(n == 1, k, steps(if(n mod 2 == 0, n/2, 3n + 1), k + 1));"
    "sum({steps(n, 0) for n in 1..2000000})",
    "remainders": "sum({(i * j) mod 7 for i in 1..30000 for j in 1..30000})",
    "integral": "f(t) := sqrt(1 - t * t) / (1 + t); sum({f(k * 2e-9) for k in 1..400000000})",
    "mandelbrot": "go(x, y, a, b, k) := if(k == 200 or x*x + y*y > 4.0, k, go(x*x - y*y + a, 2.0*x*y + b, a, b, k + 1));"
    "sum({go(0.0, 0.0, i * 0.001 - 2.0, j * 0.001 - 1.0, 0) for i in 0..2999 for j in 0..1999})",
}


def run():
    peer_table()
    output(*CLANG, "-O2", HERE / "twins/loops.c", "-lm", "-o", "loops")
    for name, source in PROGRAMS.items():
        runs = race(
            [TOOLC, "eval", source],
            ["luajit", HERE / "twins/loops.lua", name],
            ["./loops", name],
            rounds=2,
        )
        agree(*(f"{float(each.output):.14g}" for each in runs))
        ours, lua, c = (each.seconds for each in runs)
        row(name, "LuaJIT", ours, lua)
        row(name, "C", ours, c)

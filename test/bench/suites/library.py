"""libtoolc, for one call of a formula"""

from measure import CLANG, HERE, ROOT, output, peer_table, row

FORMULAS = "(a + b) * c / (1 + a * a) - b", "sqrt(a^2 + b^2) * c + 2 * a * b"


def run():
    peer_table()
    link = [f"-L{ROOT}/build/lib", f"-Wl,-rpath,{ROOT}/build/lib", "-ltoolc", "-lmuparser"]
    output(
        "clang++-22",
        "-std=c++20",
        "-O2",
        CLANG[-1],
        HERE / "drivers/Formulas.cpp",
        *link,
        "-o",
        "f",
    )
    for formula in FORMULAS:
        row(f"`{formula}`", "muparser", *map(float, output("./f", formula).split()))

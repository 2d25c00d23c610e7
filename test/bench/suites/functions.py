"""Elementary functions, for one value"""

from measure import CLANG, HERE, ROOT, output, peer_table, row


def run():
    peer_table()
    libraries = [ROOT / f"build/lib/libtoolc_runtime_{name}.a" for name in ("math", "support")]
    source = HERE / "drivers/Functions.cpp"
    output("clang++-22", *CLANG[1:], "-std=c++20", "-O2", source, *libraries, "-lsleef", "-o", "f")
    table = [line.split() for line in output("./f").splitlines()]
    for name, ours, glibc, _, _ in table:
        row(f"`{name}`, scalar", "glibc", float(ours), float(glibc))
    for name, _, _, ours, sleef in table:
        row(f"`{name}`, vector", "SLEEF, 1 ULP", float(ours), float(sleef))

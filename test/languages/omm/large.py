# RUN: %python %s
"""Programs that are too large to write out."""

from expect import Case, run_omm
from harness import diagnose, equal, main


def test_flat_chains_are_not_nesting():
    ladder = " else ".join(f"if x = {i} then {i * 2}" for i in range(1500))
    lines = [
        'external print_i64 : (i64) -> i64 = "print_i64"',
        "let main() : i64 = begin let x : i64 = 1200;",
        f"print_i64({'+'.join(['x'] * 20000)});",
        f"print_i64({ladder} else 0);",
        "return 0; end",
    ]
    equal([each.text for each in run_omm(Case(0, lines), [])], [str(1200 * 20000), "2400"])


def test_huge_structs():
    def doubling(levels):
        types = "type s0 = struct { a : i64 }\n"
        return types + "".join(
            f"type s{i + 1} = struct {{ a : s{i}; b : s{i} }}\n" for i in range(levels)
        )

    equal(diagnose("m.omm", doubling(15)), [])
    equal({d["name"] for d in diagnose("m.omm", doubling(70))}, {"struct-too-large"})
    found = diagnose("m.omm", doubling(15) + 'external f : (s15) -> i64 = "f"')
    equal([(d["name"], d["line"], d["column"]) for d in found], [("struct-too-large", 17, 15)])


main()

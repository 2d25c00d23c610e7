# RUN: %python %s
"""How `toolc fmt` lays out the forms for design calculations."""

import random
import re

from harness import count, equal, main, toolc, write

TOKEN = re.compile(r'///.*\n|"[^"]*"|(?<=f64\()[^)]+|(?<=\d\[)[^]]+|\.\.|\d+\.\d+|\w+|[<>=]=|\S')

SOURCE = """\
use "a.qomn";
use "b.qomn";

table steel(grade: str, f_y: f64(MPa)) from "steel.csv";

fn half(x: f64) = x / 2;
fn third(x: f64) = x / 3;

/// A beam.
plan_beam(L: f64(m)[0.5..20] = 6, w: f64(kN/m)[0..], n: i64[..9] = 1) {
    meta {
        standard: "S",
        source:   "1",
        domain:   "civil",
        version:  "2.3"
    }
    table ipe(name: str, W_pl: f64(cm^3), I_y: f64(cm^4)) {
        "IPE 80",  23.22, 80.14;
        "IPE 600", 3512,  92080;
    }
    const E: f64(MPa) = 210[GPa];
    /// # Bending
    fn M(x: f64(m)) = w * x * (L - x) / 2;
    let W = lookup(ipe.W_pl, "IPE 80");
    let b = plan_b(L = 6[m], T = -40[degC]);
    verify bending: M(L / 2) <= W * E label "Bending" source "6.2.5";
    verify sag: b.d <= L / 250        label "Sag"     source "7.2";
    plot M over 0..L          label "Moment" unit "kN*m";
    plot M over 1[m] .. L / 2 label "Half"   unit "kN*m";
    output b.d label "Sag" unit "mm";
}
"""


def fmt(text):
    formatted = toolc("fmt", "-x", "qomn", "-", stdin=text).stdout
    equal(toolc("fmt", "-x", "qomn", "-", stdin=formatted).stdout, formatted, "a second time")
    return formatted


def in_plan(body):
    return "plan_t() {\n" + "".join(f"    {line}\n" for line in body.splitlines()) + "}\n"


def test_spacing():
    equal(fmt(SOURCE), SOURCE)
    spread = " ".join(TOKEN.findall(SOURCE))
    equal(fmt(spread.replace("///", "\n///")), SOURCE)


def test_points_do_not_run_together():
    equal(
        fmt("plan_t(a: f64[1. ..2], b: f64[1 .. .5]) {}").split("{")[0].strip(),
        "plan_t(a: f64[1. .. 2], b: f64[1 .. .5])",
    )


def test_conds_break_by_pairs():
    short = in_plan("let y = cond(x < 1, a, x < 20, b, c);")
    equal(fmt(short), short)
    pairs = in_plan("let y = cond(\n    x < 1,  a,\n    x < 20, b,\n    c\n);")
    equal(fmt(short.replace(" a, ", " a,\n")), pairs)
    name = "a" * 40
    equal(
        fmt(in_plan(f"let y = 2 * cond(p, {name}, cond(q, {name}, 0));")),
        in_plan(f"let y = 2 * cond(\n    p, {name},\n    cond(q, {name}, 0)\n);"),
    )
    noted = in_plan("let y = cond(\n    p, 1, // laminar\n    // otherwise\n    2\n);")
    equal(fmt(noted), noted)


def test_comments_keep_their_owners():
    def comments(text):
        """What the IR keeps of them."""
        ir = toolc("emit", write("t.qomn", text), "--compat").stdout
        return re.findall(r'"\w+"(?: = .*?)? note "[^"]*"|(?:plan.prose|summary =) "[^"]*"', ir)

    source = """plan_t(a: f64(m)[0..9] = 1, b: f64, c: f64) { table t(k: f64, v: f64) { 1, 2; 3, 4 }
        const k = 2; fn f(x: f64, y: f64) = x; let d = cond(b > c, a, 2[m]); let e = f(b, c);
        verify v: d < a label "v"; output d label "d" unit "m"; }"""
    # A unit is one token with its brackets, since a comment could not end it.
    tokens = re.findall(r"f64\(m\)|2\[m\]|\.\.|\w+|\"\w\"|\S", source)
    spaces = [" "] * 6 + ["\n", "\n\n", "\t", " // {}\n", "\f// {}\n", "\n// {}\n", " /// {}\n"]
    spaces += ["\n/// {}  \n", "\n\n/// {}\n\n"]
    found = 0
    for seed in range(count(60)):
        pick = random.Random(seed).choice
        text = "".join(pick(spaces).format(i) + token for i, token in enumerate(tokens))
        equal(comments(fmt(text)), kept := comments(text), text)
        found += len(kept)
    assert found > count(60)


def test_a_long_table():
    rows = [(f'"S{i}",', f"{i * i},", f"{i % 7};") for i in range(100_000)]
    text = "table t(k: str, a: f64, b: f64) {" + "".join(map("".join, rows)) + "}"
    lines = toolc("fmt", "-x", "qomn", "-", stdin=text).stdout.splitlines()
    equal(lines[1:-1], [f"    {k:9} {a:11} {b}" for k, a, b in rows])


main()

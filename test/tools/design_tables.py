# RUN: %python %s
"""Units, choices and verifications in `batch` and `sweep`."""

import json
from decimal import Decimal

from beams import BEAM, SECTIONS, beam, design, echo, near
from harness import contains, equal, main, toolc, write
from plans import outputs, table

ECHO = echo(L="f64(m)", d="f64(mm)", T="f64(degC)", Tk="f64(K)", p="f64(%)", eff="f64", y="f64(yd)")


def batch(text, *words, source=ECHO, status=0):
    return toolc(
        "batch", write("t.qomn", source), "--input", write("in.csv", text), *words, status=status
    )


def column(done, name, separator=","):
    return [row[name] for row in table(done.stdout, separator)]


def test_cells_with_units():
    done = batch('L,p\n6000mm,6.5%\n20 ft,6.5\n"1,234.5 mm",5000ppm\n6[m],\n1e3mm,\n−2 km,\n')
    equal(column(done, "L"), ["6", "6.096", "1.2345", "6", "1", "-2000"])
    equal(column(done, "p")[:3], ["6.5", "6.5", "0.5"])
    # A cell with a unit settles the decimal mark, as a plain one does.
    equal(column(batch("L\td\n1.234 mm\t0,5 cm\n1 500,5 mm\t1\n"), "L", "\t"), ["1,234", "1,5005"])
    contains(batch("L\td\n1,234 mm\t1\n", status=2).stderr, "does not settle", "`1,234 mm`")

    done = batch("L,Tk,eff\n5 kg,1,1\n1,20 °C,1\n1,1,5 m\n1e308 km,1,1\n2 m,1,1\n", status=3)
    equal(column(done, "status"), ["type_error"] * 4 + ["ok"])
    reasons = (
        "column A: L is in m, a length",
        "or a difference",
        "`5 m`; it declares no unit",
        "too large",
        "",
    )
    for message, reason in zip(column(done, "message"), reasons, strict=True):
        contains(message, reason)
    equal(column(batch("d\n1\n", "L=20ft", "eff=7%"), "L"), ["6.096"])


def test_titles_with_units():
    for title in "L [mm]", "L (mm)", "l[mm]", '"L\n(millimetres)"':
        done = batch(f"{title},d [in],T (°F)\n6000,2,212\n1.5e3,1 cm,32\n")
        equal(
            [column(done, name) for name in ("L", "d", "T")],
            [["6", "1.5"], ["50.8", "10"], ["100", "0"]],
        )
        equal(done.stderr, "")
    equal(column(batch("Span (ft)\n10\n", "--column", "L=Span (ft)"), "L"), ["3.048"])
    # The bare name wins, and so does a value on the command line.
    equal(column(batch("L [mm],L\n1,2\n"), "L"), ["2"])
    equal(column(batch("L [mm],d\n1,2\n", "L=5"), "L"), ["5"])

    for title, reason in [
        ("L [kg]", "a mass"),
        ("L (kg)", "a mass"),
        ("L [mmm]", "not a unit"),
        ("Tk (°C)", "or a difference"),
        ("L [mm],L [in]", "two columns"),
        ("L\n\n(kg)", "a mass"),
        ("Tk\n°C", "or a difference"),
        ("eff [mm]", "declares no unit"),
    ]:
        contains(batch(f"{title}\n1\n", status=2).stderr, reason, "[invalid-csv]")
    contains(batch("Span [kg]\n1\n", "--column", "L=Span [kg]", status=2).stderr, "a mass")
    for title in "Span (min)", "Span (clear)", "span_mm", "Span in ft":
        done = batch(f"{title}\n1\n", "--column", f"L={title}")
        contains(done.stderr, "is read in m", "[unclear-unit]")
        equal(column(done, "L"), ["1"])
    equal(batch("Span in m\n1\n", "--column", "L=Span in m").stderr, "")
    contains(batch("L (clear),d\n1,1\n").stderr, "[unused-column]")


def test_verifications_in_rows():
    rows = "6,20,IPE 300\n7,20, IPE 300\n16,20,IPE 200\n25,20,\n6,20,IPE 30\n6,20,ipe200\nx,90,\n"
    done = batch("L,w,section\n" + rows, source=BEAM, status=3)
    found = table(done.stdout)
    equal(
        " ".join(list(found[0])[3:]),
        "M_Ed delta bending bending_ratio sag sag_ratio usual usual_ratio status message",
    )
    equal(
        [(row["status"], row["message"]) for row in found[:3]],
        [
            ("ok", ""),
            ("not_verified", "Deflection"),
            ("not_verified", "Bending; Deflection; Usual span"),
        ],
    )
    for name, value in beam(7, 20).items():
        near(found[1][name], value, name)
    equal([found[1][name] for name in ("bending", "sag", "usual_ratio")], ["true", "false", ""])
    equal((found[3]["status"], found[3]["bending"]), ("assertion_failed", ""))
    contains(found[4]["message"], "`IPE 30`", "did you mean `IPE 300`?")
    contains(found[5]["message"], "`ipe200`", "did you mean `IPE 200`?")
    equal(done.stderr, "toolc: 4 of 7 rows failed\ntoolc: 2 of 7 rows did not pass verification\n")
    batch("L,w\n7,20\n", source=BEAM, status=3)
    batch("L,w\n6,20\n", source=BEAM)


def sweep(*words, source=ECHO, status=0):
    return toolc("sweep", write("t.qomn", source), *words, status=status)


def steps(first, step, count):
    return [float(Decimal(first) + i * Decimal(step)) for i in range(count)]


def test_grids_with_units():
    for word, expected in [
        ("L=4m:8m:500mm", steps("4", "0.5", 9)),
        ("L=4:5:250mm", steps("4", "0.25", 5)),
        ("L=0.1mm:0.9mm:0.1mm", steps("0.0001", "0.0001", 9)),
        ("L=10ft:20ft:2.5ft", steps("3.048", "0.762", 5)),
        ("d=2ft:1ft:-1in", steps("609.6", "-25.4", 13)),
        ("y=1ft:2ft:1in", [inches / 36 for inches in range(12, 25)]),
        ("L=1m,20ft,500mm", [1, 6.096, 0.5]),
        ("T=0°C:20°C:9°F", steps("0", "5", 5)),
        ("T=32degF:212degF:90degF", [0, 50, 100]),
        ("T=50degF:53degF:1degF", [(f - 32) * (5 / 9) for f in range(50, 54)]),
        ("T=273.25K:273.55K:0.1K", steps("0.1", "0.1", 4)),
        ("Tk=300:310:5degC", [300, 305, 310]),
        ("eff=60%:80%:5%", steps("0.6", "0.05", 5)),
        ("p=1%:2%:0.5%", [1, 1.5, 2]),
    ]:
        equal([float(cell) for cell in column(sweep(word), word.split("=")[0])], expected, word)
    for word, reason in [
        ("L=1m:2m:1kg", "a mass"),
        ("L=1m,2s", "a time"),
        ("Tk=0degC:10degC:1K", "or a difference"),
    ]:
        contains(sweep(word, status=3).stderr, reason, "[type_error]")
    for word in "d=10,12,16in", "L=10:20:2ft", "eff=60:80:5%":
        contains(sweep(word).stderr, "only the last number is in", "[unclear-unit]")
    for word in "L=4:8:500mm", "L=4:8:2m", "L=4m,5,6ft", "T=0:20:5degC":
        assert "unclear" not in sweep(word).stderr, word
    contains(sweep("L=1m:2m:0mm", status=2).stderr, "the step is zero")
    contains(sweep("eff=1m:2m:1m", status=2).stderr, "`1m` is not a number")
    contains(sweep("L=1,050mm").stderr, "write `L=1050mm` or `L=1.05mm`", "[unclear-list]")


def test_choices():
    def sections(word, status=0):
        return sweep("L=2", "w=1", word, source=BEAM, status=status)

    equal(column(sections("section=*"), "section"), list(SECTIONS))
    equal(column(sections("section=RHS 200,100"), "section"), ["RHS 200,100"])
    listed = ["IPE 200", "RHS 200,100", "IPE 300"]
    equal(column(sections("section=IPE 200,RHS 200,100, IPE 300"), "section"), listed)
    contains(sections("section=IPE 200,IPE 310", 3).stdout, "did you mean `IPE 300`?")
    contains(sections("f_y=*", 2).stderr, "f_y has no choices")
    write("section=notes.txt", "")
    contains(sections("section=notes.txt", 3).stderr, "`'section=*'`", "[expanded-star]")


def test_summary():
    grid = "section=*", "L=2:22:0.01", "w=5:25:5", "--summary"
    points = [
        (name, i / 100, load)
        for name in SECTIONS
        for i in range(200, 2001)
        for load in range(5, 30, 5)
    ]
    results = {point: beam(point[1], point[2], point[0]) for point in points}
    failing = {
        name: {point for point, each in results.items() if each[f"{name}_ratio"] > 1}
        for name in ("bending", "sag")
    }
    failing["usual"] = {point for point in points if point[1] >= 15}
    verified = set(points).difference(*failing.values())

    summary, other = (
        json.loads(sweep(*grid, "--threads", n, source=BEAM, status=3).stdout) for n in (1, 3)
    )
    equal(summary, other)
    equal(
        summary["status"],
        {
            "ok": len(verified),
            "not_verified": len(points) - len(verified),
            "assertion_failed": 3 * 200 * 5,
            "math_error": 0,
        },
    )
    for name, found in failing.items():
        equal(summary["verifications"][name]["failed"], len(found))
    assert "usual_ratio" not in summary["outputs"]
    for name in "delta", "bending_ratio", "sag_ratio":
        for key, pick in ("min", min), ("max", max):
            extreme = summary["outputs"][name][key]
            near(extreme["value"], pick(results[point][name] for point in verified), name)
            assert tuple(extreme["inputs"][each] for each in ("section", "L", "w")) in verified
    contains(
        sweep(*grid, "--text", source=BEAM, status=3).stdout,
        f"Bending ({len(failing['bending'])}); Deflection ({len(failing['sag'])})",
        'at section="IPE 200" L=2m w=5kN/m',
    )


def test_summary_with_no_verified_point():
    source = design('verify v: x < 0 label "V";' + outputs("x", "n"), "x: f64, n: i64 = 1")
    summary = json.loads(sweep("x=1:3:1", "--summary", source=source, status=3).stdout)
    equal((summary["status"]["not_verified"], summary["outputs"]), (3, {}))


main()

# RUN: %python %s
"""Cells as people write them, and results as they want them rounded."""

from harness import contains, equal, main, toolc, write
from plans import PUMP, design, outputs
from tables import as_csv, batch, column, echo, got


def read(parameter, cells, *flags, status=0):
    rows = [["A", cell] for cell in cells]
    name = parameter.split(":")[0]
    return batch(echo(parameter), as_csv(["Tag", name], *rows), *flags, status=status)


def expect(parameter, values):
    done = read(parameter, values)
    equal(dict(zip(values, got(done, parameter.split(":")[0]), strict=True)), values)
    equal(done.stderr, "")
    # The results are a table that gives the same again.
    equal(batch("t.qomn", done.stdout).stdout, done.stdout)


def test_money():
    expect("x: f64", {
        "$250,000.00": 250000, "-$5": -5, "$-5": -5, "($1,200.00)": -1200, "$(7.50)": -7.5,
        "USD 5": 5, "5 USD": 5, "US$5": 5, "$.50": 0.5, " $ 1,234.00 ": 1234, " $ (12.00)": -12,
        " $-   ": 0, "$ -": 0, " -   ": 0, "-": 0, "−$5": -5, "(15.00)": -15, "35.00 ": 35,
    })  # fmt: skip
    content = "Tag;x\nA;12,50 €\nB;-1.234,56\u00a0€\nC;€ 3\nD; -   € \nE;(2,5) EUR\n"
    equal(
        column(batch(echo("x: f64"), content), "got_x", ";"), ["12,5", "-1234,56", "3", "0", "-2,5"]
    )
    # The place of the currency settles a mark that is otherwise unclear.
    equal(got(read("x: f64", ["$250,000"]), "x"), [250000])
    equal(column(batch(echo("x: f64"), "Tag;x\nA;250.000 €\n"), "got_x", ";"), ["250000"])
    contains(read("x: f64", ["1,234 €"], status=2).stderr, "--decimal")

    done = batch("plan_loan_payment", 'principal,rate_pct,months\n"$250,000.00",6.50%,360\n')
    equal(round(float(column(done, "payment")[0]), 2), 1580.17)
    for parameter in "x: f64(m)", "x: f64 // flow, in L/s":
        contains(read(parameter, ["$5"], status=3).stdout, "no sum of money")


def test_a_column_has_one_currency():
    filler = ["$1"] * 100_000
    for threads in 1, 3:
        done = read("x: f64", ["5", *filler, "6 €"], "--threads", threads, status=2)
        contains(done.stderr, "in.csv:100003", "is in `$`, but this cell is in `€`", "--column")
    contains(read("x: f64", ["$1", "CAD 1", "USD 1"], status=2).stderr, "in.csv:4")
    contains(batch(echo("x: f64"), "x (€)\n$5\n", status=2).stderr, "is in `€`")
    equal(got(read("x: f64", ["$5", "6 €"], "--column", "x=x"), "x"), [5, 6])


def test_signs_spaces_and_fractions():
    expect("x: f64", {
        "−5": -5, "–5": -5, "1\u2009234.5": 1234.5, "\u202f7\u200b": 7, "(5%)": -0.05,
        "１２．５": 12.5,
        "2 1/2": 2.5, "1/2": 0.5, "2½": 2.5, "2 ¾": 2.75, "⅜": 0.375, "2-1/2": 2.5,
        "-1 1/4": -1.25, "1/3": 1 / 3, "1/250": 0.004, "13/16": 13 / 16, "1⁄8": 0.125,
    })  # fmt: skip
    expect("x: f64(in)", {
        '2-1/2"': 2.5, "1/2 in": 0.5, "2½″": 2.5, "3'": 36, "5'-6\"": 66, "5' 6 1/2\"": 66.5,
        "(2 ft)": -24, "-2 in.": -2,
    })  # fmt: skip
    equal(column(read("x: f64(in)", ["5' 1e999\""], status=3), "status"), ["type_error"])


def test_what_is_no_number_fails_its_row():
    cells = [
        *("1/2/2024", "1/2024", "3/15", "01/02", "12/25", "2024-01-02", "230/400", "1/0"),
        *("2 3/2", "1-2", "(-5)", "(5", "$5k", "$€5", "5 $ 5", "--5", "#DIV/0!", "#N/A"),
        *("Yes", "1.5/2", "12:30", "R1", "5 m"),
    ]
    done = read("x: f64", cells, status=3)
    equal(dict(zip(cells, column(done, "status"), strict=True)), dict.fromkeys(cells, "type_error"))
    contains(done.stdout, "not the error `#DIV/0!`")
    done = read("s: str", ["#REF!", "#4 bar"], status=3)
    equal(column(done, "status"), ["type_error", "ok"])


def test_a_unit_that_agrees_with_the_name_or_the_note():
    expect("Q: f64 // flow, in L/s", {"12.5 L/s": 12.5, "3l/s": 3, "-4 lps": -4})
    expect("Q_gpm: f64", {"500 gpm": 500, "2 GPM": 2})
    expect("n: i64 // number of months", {"360 months": 360})
    done = read("Q: f64 // flow, in L/s", ["12.5 gpm"], status=3)
    contains(done.stdout, "takes numbers in L/s")


def test_yes_and_no():
    done = read("on: bool", ["Yes", "NO", " y ", "n", "Sí", "nein", "TRUE", "0"])
    equal(column(done, "got_on"), ["true", "false"] * 4)
    equal(column(read("on: bool", ["maybe", "-"], status=3), "status"), ["type_error"] * 2)


def test_a_dash_beside_a_default_is_told():
    done = batch(echo("x: f64", "k: f64 = 2", "z: f64 = 0"), "x,k,z\n1,-,-\n2,,\n3,$ -,1\n")
    equal((got(done, "k"), got(done, "z")), ([0, 2, 0], [0, 0, 1]))
    contains(done.stderr, "`-` for `k` on line 2 is read as 0", "[unclear-dash]")
    equal(done.stderr.count("warning"), 1)


ROUNDED = design(
    'let y = x / 3; let n = 123456; verify small: y <= 1 label "Small";' + outputs("y", "n")
)


def test_digits_round_only_the_results():
    source = write("t.qomn", ROUNDED)
    content = "x\n1.23456\n3.0003\n4740.51\n0.0003\n"
    done = batch(source, content, "--digits", 3, status=3)
    equal(column(done, "x"), content.split()[1:])
    equal(column(done, "y"), ["0.412", "1", "1580", "0.0001"])
    equal(column(done, "small_ratio")[:2], ["0.412", "1.0001"])
    done = batch(source, content.replace(".", ","), "--decimals", 2, status=3)
    equal(column(done, "y", ";"), ["0,41", "1,00", "1580,17", "0,0001"])
    contains(batch(source, content, "--digits", 3, "--decimals", 2, status=2).stderr, "not both")

    done = toolc("sweep", source, "x=1.23456,2", "--digits", 2)
    equal((column(done, "x"), column(done, "y")), (["1.23456", "2"], ["0.41", "0.67"]))
    summary = ["sweep", source, "x=1.23456,2", "--summary", "--digits", 2]
    contains(toolc(*summary, "--text").stdout, "min  0.41", "x=1.23456")
    done = toolc(*summary)
    contains(done.stdout, repr(2 / 3))
    contains(done.stderr, "JSON is never rounded")


def test_digits_round_what_people_read():
    contains(toolc(PUMP, 500, 100, "--text", "--digits", 3).stdout, " 41.7 HP\n")
    done = toolc(PUMP, 500, 100, "--digits", 3)
    contains(done.stdout, "41.66668")
    contains(done.stderr, "`--digits` is ignored")
    source = "{2/3, 0.125, 1580.17, 123456, 1/3 * 1 m, 12.345%, -1e-7/3}"
    shown = "{0.67, 0.13, 1600, 123456, 0.33 meters, 12%, -3.3e-08}\n"
    equal(toolc("eval", "--digits", 2, source).stdout, shown)
    contains(toolc("repl", "--digits", 2, stdin="2/3\n").stdout, "0.67\n")


def test_a_choice_that_only_looks_different():
    keys = ["IPE 300", "Chêne", "HE\u00a0200", "a b", "a  b"]
    rows = "".join(f'"{key}", {i};' for i, key in enumerate(keys))
    body = f"table t(k: str, n: f64) {{ {rows} }} let n = lookup(t.n, k);" + outputs("n")
    source = write("t.qomn", design(body, "k: str"))
    cells = {
        "IPE\u00a0300": "0", "IPE  300": "0", "IPE 300\u200b": "0", "Che\u0302ne": "1", "HE 200": "2",
        "a b": "3", "a  b": "4", "a\u00a0b": "", "Chene": "", "IPE300": "",
    }  # fmt: skip
    done = batch(source, as_csv(["k"], *([cell] for cell in cells)), status=3)
    equal(column(done, "n"), list(cells.values()))


main()

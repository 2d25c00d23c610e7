# RUN: %python %s
"""The rows of a table that are not data, and the results of an earlier run."""

import json

from harness import contains, diagnose, equal, main, toolc, write
from plans import design, outputs
from tables import batch, column, echo, got

PIPE = ("Q: f64 // flow, in L/s", "D: f64 = 100.0 // inside diameter, in mm")


def statuses(rows, header="Line,Q,D", parameters=PIPE):
    """The status of each of `rows`, below a row of data, and what is said of them."""
    content = "\n".join([header, ",".join(["1"] * len(header.split(","))), *rows, ""])
    done = batch(echo(*parameters), content, status=None)
    return dict(zip(rows, column(done, "status")[1:], strict=True)), done


def expect(status, rows, **table):
    found, done = statuses(rows, **table)
    equal(found, dict.fromkeys(rows, status))
    equal(done.returncode, 0 if status in ("ok", "skipped") else 3)
    return done


def test_totals_are_skipped():
    labels = [
        *("Total", "TOTAL:", "Totals", "Subtotal", "Sub-total north", "Grand total", "Sum"),
        *("Total level 1", "Level 1 Total", "Total for the riser", "Total (peak)", "Σ"),
        *("Summe", "Gesamt", "Total général", "Suma", "Totale", "Итого", "合計", " total "),
    ]
    done = expect("skipped", [f"{label},22.5,230" for label in labels])
    contains(done.stdout, "\nTotal,22.5,230,,,skipped,a total\n")
    equal(done.stderr.count("\n"), 1)
    contains(done.stderr, f"skipped lines 3-{len(labels) + 2}", "[skipped-rows]")
    expect("skipped", ["Total north wing,22.5,", "Total,#REF!,"])
    expect("skipped", ["Level 1,Subtotal,5,6", "7,Total,5,6"], header="Floor,Line,Q,D")
    expect("skipped", ["Total,22.5"], header="D,Q")


def test_what_only_looks_like_a_total_is_run():
    rows = [f"{label},5,80" for label in ("Sump", "Totalizer", "Lump sum", "Summer main")]
    equal(expect("ok", rows).stderr, "")
    equal(expect("ok", ["A,5,80,total"], header="Line,Q,D,Basis").stderr, "")
    done = expect("ok", ["Total station feed,5,80"])
    contains(done.stderr, "ran line 3 as data", "[doubtful-total]")

    body = 'table t(kind: str, k: f64) { "Total", 2; "Net", 3; } let y = x * lookup(t.k, kind);'
    source = write("t.qomn", design(body + outputs("y"), "kind: str, x: f64"))
    done = batch(source, "kind,x\nTotal,5\nLevel 2,\nNet,\nSubtotal,5\n", status=3)
    equal(column(done, "status"), ["ok", "skipped", "missing_input", "skipped"])


def test_rows_with_no_input_are_skipped():
    done = expect("skipped", [
        "Level 1,,", "Note: flows are peak values,,", "Level 2", ",Level 3,", "Line,Q,D",
        "LINE,Q (L/s),D (mm)", ",L/s,mm", "Note:,peak values,", "Spare,-,-", ",-,", "---,---,---",
        ",1. Flows are peak values,", "B,to be confirmed later,", "* one, two, three, four",
        "(1),(2),(3)",
    ])  # fmt: skip
    contains(done.stdout, "\nLevel 1,,,,,skipped,no input\n", "beyond the header: four")
    # With nothing required, such a row takes the defaults.
    expect("ok", ["Level 1,"], header="Line,D", parameters=PIPE[1:])


def test_a_row_with_only_some_inputs_fails():
    expect("missing_input", ["A,,80", ",,80", "Note,,80"])
    expect("type_error", ["A,TBD,", "A,x,y", ",12x,", ",#N/A,", ",>5,", "A,m,80"])
    expect("type_error", ["abc"], header="Q")
    done = statuses(["Level 1,,", "A,,80"])[1]
    contains(done.stderr, "skipped line 3", "1 of 2 rows failed")


def test_another_header_stops_the_run():
    for row in "Line,Q (gpm),D", "Line,D,Q", ",gpm,in":
        done = batch(echo(*PIPE), f"Line,Q,D\nA,1,2\n{row}\nB,1,2\n", status=2)
        contains(done.stderr, "in.csv:3", "other titles or units")


def test_the_list_of_lines_is_short():
    content = "Line,Q\n" + "A,1\nTotal,1\n" * 100_000
    one, many = (batch(echo(PIPE[0]), content, "--threads", count) for count in (1, 4))
    assert (one.stdout, one.stderr) == (many.stdout, many.stderr)
    contains(one.stderr, "lines 3, 5, 7, ", " 101 and 99950 more")


def test_earlier_results_are_replaced():
    source = echo(*PIPE)
    first = batch(source, "Line,Q,D\nA,1,2\nLevel 1,,\nB,x,3\n", status=3)
    second = batch(source, first.stdout, status=3)
    equal((second.stdout, second.stderr), (first.stdout, first.stderr))
    edited = batch(source, first.stdout.replace("B,x", "B,7") + "C,8,9\n")
    equal(got(edited, "Q"), [1, None, 7, 8])

    # An input that had a result's name is found under its new one.
    source = write("t.qomn", design("let y = 2 * x;" + outputs("x", "y")))
    first = batch(source, "x,status\n4,new\n")
    second = batch(source, first.stdout.replace("4,new", "5,new"))
    equal(second.stdout, "input_x,input_status,x,y,status,message\n5,new,5,10,ok,\n")


def test_a_users_column_is_never_replaced():
    source = echo(PIPE[0])
    for content in (
        "Q,got_Q\n1,77\n",
        "Q,got_Q,status\n1,77,ok\n",
        "Q,got_Q,status,message\n1,77,approved,\n",
        "Q,got_Q,status,message\n1,77,,\n",
        "Q,got_Q,status,message,By\n1,77,ok,,AB\n",
        "Q,status,got_Q,message\n1,ok,77,\n",
    ):
        equal(column(batch(source, content), "input_got_Q"), ["77"], content)
    late = "Q,got_Q,status,message\n" + "1,1,ok,\n" * 1000 + "1,1,approved,\n"
    contains(batch(source, late, status=2).stderr, "in.csv:1002", "would be lost")


def test_a_plans_table_is_read_alike():
    body = 'table t(name: str, A: f64(m^2), cost: f64) from "t.csv";'
    body += "let A: f64(m^2) = lookup(t.A, k); let cost = lookup(t.cost, k);"
    source = design(body + outputs("A", "cost"), "k: str")

    def look_up(key):
        response = json.loads(toolc("t.qomn", key, status=None).stdout)
        return [each["value"] for each in response.get("outputs", {}).values()]

    def said():
        return [(each["line"], each["message"]) for each in diagnose("t.qomn", source)
                if each["name"].endswith("table-file")]  # fmt: skip

    write("t.csv", 'Name,A,Cost\n,cm²,$\nAngles,,\nL50,2 1/2,"$1,200.00"\nTotal,,5\n')
    equal(said(), [(3, "the table leaves out lines 3, 5, as a total, a subheading or a note")])
    equal((look_up("L50"), look_up("Total")), ([0.00025, 1200], []))
    # A whole row may be one that a plan looks up.
    write("t.csv", "name,A,cost\nL50,1,2\nTotal,3,4\n")
    contains(said()[0][1], "keeps line 3")
    equal(look_up("Total"), [3, 4])
    write("t.csv", "name,A,cost\nL50,1,$2\nL60,1,2 €\nL70,-,1\n")
    equal([line for line, _ in said()], [3, 4])

    batch(echo("cost: f64"), "name,A (cm²),cost\nL50,2.5,0.1\n", "-o", "t.xlsx")
    write("t.qomn", source.replace("t.csv", "t.xlsx"))
    equal(look_up("L50"), [0.00025, 0.1])


main()

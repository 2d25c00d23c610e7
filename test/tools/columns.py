# RUN: %python %s
"""How `toolc batch` joins a table's columns to a plan's parameters."""

from harness import contains, equal, main, toolc, write
from plans import PUMP, outputs, plan, power, table

LOAN = 250000 * (0.065 / 12) / (1 - (1 + 0.065 / 12) ** -360)


def batch(source, content, *flags, status=0):
    return toolc("batch", source, "--input", write("in.csv", content), *flags, status=status)


def echo(name, note=""):
    return write("t.qomn", plan(f"let y = {name};" + outputs("y"), f"{name}: f64 {note}\n"))


def test_a_name_that_says_percent_takes_the_number_as_written():
    for content in (
        'principal,rate_pct,months\n"250,000.00",6.50%,360\n',
        "principal;rate_pct;months\n250000;6,5 %;360\n",
        "principal,rate_pct,months\n250000,6.5,360\n",
    ):
        text = batch("plan_loan_payment", content).stdout
        payment = table(text, content[9])[0]["payment"].replace(",", ".")
        equal(round(float(payment), 2), round(LOAN, 2))
    for name, expected in {
        "pct": "1.1",
        "slopePct": "1.1",
        "percent_solids": "1.1",
        "PERCENTAGE": "1.1",
        "fall_per_cent": "1.1",
        "eff": "0.011",
        "Pc": "0.011",
    }.items():
        equal(table(batch(echo(name), f"{name}\n1.1%\n").stdout)[0]["y"], expected, name)


def test_a_note_that_mentions_percent_stops_the_run():
    for note in "// in %", "// Percent of span", "// 0.7 for 70%":
        source = echo("r", note)
        message = batch(source, "r\n1\n6.5%\n", "-o", "out.csv", status=2).stderr
        contains(message, "in.csv:3", "`--percent r=number` for 6.5", "=fraction` for 0.065")
        equal(table(batch(source, "r\n6.5\n").stdout)[0]["y"], "6.5")
        for reading, expected in ("number", "6.5"), ("fraction", "0.065"):
            done = batch(source, "r\n6.5%\n", "--percent", f"r={reading}")
            equal(table(done.stdout)[0]["y"], expected)
    contains(batch(source, "r\n1\n", "--percent", "r=yes", status=2).stderr, "`number` or")


def test_percentages_from_mathexpr():
    call = "roundn(plan_loan_payment(250000, 6.5%, 360)[0], 2)"
    for level in "-O0", "-O2":
        done = toolc("eval", level, "--with", "plan_loan_payment", call)
        equal(float(done.stdout), round(LOAN, 2))
    for name, note, expected in (
        ("a_pct", "", 1.1),
        ("a", "", 1.1 / 100),
        ("a", "// 1 is 100%", 0.011),
    ):
        done = toolc("eval", "--with", echo(name, note), "plan_t(1.1%)[0]")
        equal(float(done.stdout), round(expected, 15))
    done = toolc("eval", "--with", echo("a", "// in %"), "plan_t(1.1%)", status=3)
    contains(done.stderr, "two readings", "[type_error]")


def test_a_default_beside_an_unused_column_is_named():
    header, row = "Circuit,I_A,L_m,S_mm2,Voltage\n", "C1,20,25,4,{}\n"
    for cell in "120", "120 V", '"1,200.5"':
        message = batch("plan_voltage_drop", header + row.format(cell)).stderr
        contains(message, "`V = 230 V`", "`rho = 0.0172 Ω·mm²/m`", "column `Voltage`", "--column")
        equal(message.count("[unused-column]"), 1)
        assert "Circuit" not in message

    # The numbers may start late, and a column of empty cells gives no value either.
    late = header + row.format("") * 200000 + row.format(120)
    contains(batch("plan_voltage_drop", late, "rho=1").stderr, "`--column V=Voltage`")
    empty = "Q_gpm,P_psi,eff,Rating\n1,2,,0.5\n"
    contains(batch(PUMP, empty).stderr, "`eff = 0.7`", "`Rating`")
    contains(batch("plan_bearing_life", "C_kN,P_kN,n_rpm,Type\n9,1,9,TRUE\n").stderr, "`Type`")

    for content, *flags in (
        ["Q_gpm,P_psi,Ref\n1,2,P-1\n"],
        ["Q_gpm,P_psi,Tag,Date\n1,2,P-1,2024-05-01\n"],
        [empty + "1,2,,1\n" * 200000 + "1,2,0.5,1\n"],
        [empty, "--column", "eff=Rating"],
        ["Q_gpm,P_psi,Rating\n1,2,3\n", "eff=0.7"],
    ):
        equal(batch(PUMP, content, *flags).stderr, "")


def test_column_joins_a_parameter_to_a_header():
    content = 'Pumps\nTag,Q (gpm),"P\n(psi)",Efficiency,eff\nP-1,500,100,55%,0.9\n'
    flags = ["--column", "Q_gpm=Q (gpm)", "--column=P_psi=p (psi)", "--column", "eff=Efficiency"]
    done = batch(PUMP, content, *flags)
    equal((float(table(done.stdout)[0]["HP_req"]), done.stderr), (power(500, 100, 0.55), ""))
    swapped = batch(
        PUMP, "Q_gpm,P_psi\n6000,1\n", "--column", "Q_gpm=P_psi", "--column", "P_psi=Q_gpm"
    )
    equal(float(table(swapped.stdout)[0]["HP_req"]), power(1, 6000))

    content = "Q_gpm,P_psi,Rating (%)\n1,2,1\n"
    contains(batch(PUMP, content, "--column", "eff=Rating (%)").stderr, "[unclear-percent]")
    for *flags, message in (
        ["--column", "eff=Rate", "no column `Rate` for `eff`; the columns are `Q_gpm`, "],
        ["--column", "ef=Rate", "did you mean `eff`"],
        ["--column", "eff", "`=`"],
        ["--column", "eff=a", "--column", "eff=b", "given twice"],
        ["--column", "eff=Rating (%)", "eff=1", "both a column and on the command line"],
    ):
        contains(batch(PUMP, content, *flags, status=2).stderr, message)


def test_no_result_shares_a_name():
    first = batch(PUMP, "Q_gpm,P_psi,eff,status\n500,100,1,new\n")
    contains(first.stderr, "`input_status`", "[renamed-column]")
    equal([table(first.stdout)[0][name] for name in ("input_status", "status")], ["new", "ok"])
    annotated = first.stdout.replace("message\n", "message,By\n")
    header = batch(PUMP, annotated).stdout.splitlines()[0].split(",")
    equal((len(set(header)), header[-4:]), (13, ["HP_req", "HP_max", "status", "message"]))

    source = write("t.qomn", plan("let status = x;" + outputs("x", "status")))
    equal(toolc("sweep", source, 1).stdout, "input_x,x,output_status,status,message\n1,1,1,ok,\n")


main()

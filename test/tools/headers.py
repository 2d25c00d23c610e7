# RUN: %python %s
"""Headers as people write them."""

import math
import unicodedata

from harness import contains, equal, main
from plans import power
from tables import as_csv, batch, column, echo, got

PIPE = ("Q: f64 // flow, in L/s", "D: f64 = 100.0 // inside diameter, in mm")
BEAM = ("L: f64(m) // span", "f_y: f64(MPa) = 275 // yield strength")


def read(parameters, titles, cells, *flags, warns=False):
    """What each parameter gets from a table of one row."""
    done = batch(echo(*parameters), as_csv(["Tag", *titles], ["A", *cells]), *flags)
    equal(bool(done.stderr), warns, (titles, done.stderr))
    return [got(done, each.split(":")[0])[0] for each in parameters]


def refusal(parameters, *rows):
    done = batch(echo(*parameters), as_csv(*rows), status=2)
    equal(done.stdout, "")
    return done.stderr


def test_a_declared_unit_is_converted_to():
    for title in (
        *("L (mm)", "L [mm]", "L, mm", "L\nmm", "L\r\n(mm)", "L mm", "L in mm", "L (in mm)"),
        *("L/mm", "L / (mm)", "l\u00a0(mm)", "L\u00a0mm", "L (MM)", "L (Millimetres)"),
        *("Span (mm)", "SPAN [MM]", "Span L (mm)", "Span, L (mm)", "L - span (mm)", "Span\nmm"),
        *("L（mm）", "Ｌ [㎜]"),
    ):
        equal(read(BEAM, [title], [6000]), [6, 275], title)
    for title in "L (in.)", 'L (")', "L (IN)":
        equal(read(BEAM, [title], [100]), [2.54, 275], title)


def test_the_wrong_dimension_is_refused_by_column():
    for title in "L (kg)", "L, kg", "L\nkg", "Span (kg)", "Span [s]", "L ($)":
        contains(refusal(BEAM, [title, "x"], [1, 2]), "cannot read the column", "L is in m")
    contains(refusal(BEAM, ["L"], ["kg"], [1]), "`L [kg]`", "a mass")


def test_the_case_of_a_unit_is_never_guessed():
    for title in "F_Y (MPA)", "f_y (Mpa)", "fy (N/mm2)", "FY (N/MM2)", "f y, mpa":
        equal(read(BEAM, ["L", title], [1, 355]), [1, 355], title)
    equal(read(BEAM, ["L", "F_Y (KPA)"], [1, 355000]), [1, 355])
    equal(read(BEAM, ["L", "f_y (mPa)"], [1, 2e9], warns=True), [1, 2])
    contains(refusal(["p: f64(kPa)"], ["P (MPA)"], [1]), "`MPA` could be `mPa` or `MPa`")
    contains(refusal(["p_MPa: f64"], ["p (mPa)"], [1]), "in MPa, not `mPa`")
    equal(read(["Q: f64(L/s)", "T: f64(degC)"], ["Q (L/S)", "T (F)"], [3, 212]), [3, 100])


def test_a_name_that_ends_with_its_unit():
    for title in "Q gpm", "Q (gpm)", "Q [GPM]", "q, gpm", "Q\n(gal/min)", "Q-gpm":
        for declared in "f64", "f64(gpm)":
            equal(read([f"Q_gpm: {declared}"], [title], [500]), [500], title)
    equal(read(["L_m: f64(m)"], ["L (cm)"], [250]), [2.5])
    for name, title in [
        ("w_kN_m", "w (kN/m)"),
        ("Q_m3h", "Q (m³/h)"),
        ("v_ms", "v (m/s)"),
        ("q_lpd", "q (lpd)"),
        ("rate_pct", "Rate (%)"),
        ("T_C", "T (°C)"),
        ("months", "Months (month)"),
    ]:
        equal(read([f"{name}: f64"], [title], [7]), [7], title)
    equal(read(["Q_gpm: f64"], ["Q"], [500], warns=True), [500])
    # These endings are subscripts, and these titles are other quantities.
    equal(read(["T_in: f64(degC)", "T: f64(degC) = 1"], ["T (in)"], [5], "T=1"), [5, 1])
    equal(read(["D_in: f64(mm)"], ["D in"], [5]), [5])
    for parameter, title in [
        ("T_c: f64(degC) = 1", "T (°C)"),
        ("t_mm: f64(mm) = 1", "T (°C)"),
        ("d: f64(mm) = 1", "d'"),
        ("d: f64(mm) = 1", "d_in"),
        ("n: f64 = 1", "N (kN)"),
        ("I_d: f64 = 1", "ID"),
        ("Q: f64(L/s) = 1 // flow", "Flow (min)"),
        ("D: f64(mm) = 1 // inside diameter", "Outside diameter"),
    ]:
        equal(read(["x: f64", parameter], ["x", title], [2, 3], warns=True), [2, 1], title)

    content = "Tag,Q (gpm),P (psi),Efficiency\nP-1,500,100,55%\n"
    done = batch("plan_pump_sizing", content, "--column", "eff=Efficiency")
    assert math.isclose(float(column(done, "HP_req")[0]), power(500, 100, 0.55), rel_tol=1e-3)


def test_an_undeclared_unit_must_agree():
    for title in "Q (L/s)", "Q [l/s]", "Q, lps", "Q (dm³/s)", "Flow (L/s)", "Flow, in L/s":
        equal(read(PIPE, [title, "D\n[mm]"], [12.5, 80]), [12.5, 80], title)
    for note, unit in [
        ("flow, in US gallons a minute", "gpm"),
        ("flow (m³/h)", "m3/h"),
        ("flow [cfm], at the fan", "CFM"),
        ("flow in L/s at the peak", "L/s"),
        ("number of months", "months"),
        ("price, in dollars", "USD"),
        ("price", "€"),
        ("factor", "-"),
    ]:
        equal(read([f"Q: f64 // {note}"], [f"Q ({unit})"], [3]), [3], note)
    for parameter, title in [
        (PIPE[0], "Q (gpm)"),
        (PIPE[0], "Flow (m³/h)"),
        (PIPE[0], "Q [kg]"),
        ("Q: f64", "Q (gpm)"),
        ("Q: f64 // load, in kN/m", "Q (m)"),
        ("Q: f64 // price, in dollars", "Q (€)"),
        ("Q: f64 // efficiency, from 0 to 1", "Q (%)"),
    ]:
        done = batch(echo(parameter), as_csv([title], [55]), status=2)
        contains(done.stderr, f"`--column 'Q={title}'`")
        done = batch(echo(parameter), as_csv([title], [55]), "--column", f"Q={title}")
        equal(got(done, "Q"), [55])
    contains(refusal(["Q_gpm: f64"], ["Q (L/s)"], [1]), "in gpm, not `L/s`", "--column")
    equal(read(["eff: f64"], ["Eff (%)"], ["55%"]), [0.55])
    equal(read(["eff: f64"], ["Eff (%)"], [55], "--percent", "eff=fraction"), [0.55])


def test_accents_and_greek_letters():
    for form in "NFC", "NFD":
        title = unicodedata.normalize(form, "DIÁMETRO (cm)")
        equal(read(["D: f64(mm) // diámetro"], [title], [5]), [50])
    parameters = ["phi: f64(deg)", "DeltaT: f64", "dP: f64", "gamma_M0: f64", "mu: f64"]
    equal(read(parameters, ["φ (°)", "ΔT", "∆P", "γ_M0", "µ"], [1, 2, 3, 4, 5]), [1, 2, 3, 4, 5])
    equal(read(["delta: f64", "Delta: f64"], ["Δ", "δ"], [1, 2]), [2, 1])


def test_a_row_of_units():
    expected = "Line,Q [L/s],D [mm],got_Q,got_D,status,message\nRiser,12.5,80,12.5,80,ok,\n"
    for units in ",L/s,mm", ",[L/s],(mm)", "-,L/s,mm", "Units,L/s,mm", "\n,L/s,mm":
        done = batch(echo(*PIPE), f"Line,Q,D\n{units}\nRiser,12.5,80\n")
        equal((done.stdout, done.stderr), (expected, ""), units)

    source = echo("L: f64(m)", "m: f64(kg) = 1", "k: f64 = 2")
    first = batch(source, "L,k,Level\nmm,-,m\n500,3,7\n", "m=1")
    equal(first.stdout.splitlines(), [
        "L [mm],k,Level [m],got_L,got_m,got_k,status,message", "500,3,7,0.5,1,3,ok,"
    ])  # fmt: skip
    equal(batch(source, first.stdout, "m=1").stdout, first.stdout)
    equal(got(batch(echo("Q_gpm: f64 = 1"), "Q\ngpm\n5\n"), "Q_gpm"), [5])
    equal(got(batch(echo(*BEAM), "Length\nft\n10\n", "--column", "L=Length"), "L"), [3.048])
    contains(refusal(PIPE, ["Q", "D"], ["gpm", "mm"], [1, 2]), "`--column Q=Q`")
    for units in ["m³/h", "Zoll"], ["Liter/Sek", ""], ["(Eimer)", ""], ["Eimer", "Zoll"]:
        contains(refusal(PIPE, ["Line", "Q", "D"], ["", *units], ["A", 1, 2]), "in L/s, not")
    contains(refusal(BEAM, ["L (mm)"], ["cm"], [1]), "two units")
    contains(refusal(BEAM, ["L", "f_y"], ["mmm", "MPa"], [1, 2]), "`mmm` is not a unit")


def test_titles_over_several_rows():
    source = echo(*BEAM)
    for header in (
        "Mark,Size,f_y\n,L (mm),",
        "Mark,L,Steel\n,(mm),f_y",
        "Mark,Span,Yield\n,mm,strength",
        "Mark,Span,Yield strength\n,L,f_y\n,mm,MPa",
        "Beams,,\n\nMark,,\n,L [mm],f_y",
    ):
        done = batch(source, f"{header}\nB1,6000,355\n")
        equal((got(done, "L"), got(done, "f_y")), ([6], [355]), header)
        equal(batch(source, done.stdout).stdout, done.stdout, header)

    source = echo("b: f64(m)", "h: f64(m)")
    for above in "Mark,Dimensions (mm),", ",mm,mm":
        done = batch(source, f"{above}\n,b,h\nB1,300,600\n")
        equal((got(done, "b"), got(done, "h")), ([0.3], [0.6]))
        contains(done.stderr, "`h` is read in mm", "[inferred-column]")
    done = batch(source, "Beams (mm),,\nMark,b,h\nB1,300,600\n")
    equal(got(done, "b"), [300])
    contains(done.stderr, "though it stands below `Beams (mm)`")
    equal(batch(source, "Cover,30,mm\nMark,b,h\nB1,1,2\n").stderr, "")


def test_a_tie_is_never_picked_from():
    for titles in ["L (mm)", "L (in)"], ["Span (m)", "span [ft]"], ["L, mm", "L mm"]:
        contains(refusal(BEAM, titles, [1, 2]), "two columns fit `L`", "--column")
    twins = ["a: f64(m) // length", "b: f64(m) = 1 // length"]
    contains(refusal(twins, ["Length (m)"], [1]), "fits both `a` and `b`")
    equal(read(twins, ["Length (m)"], [5], "--column", "a=Length (m)"), [5, 1])
    equal(read(BEAM, ["Span (m)", "L"], [1, 2], "f_y=1"), [2, 1])
    equal(read(PIPE, ["Q (gpm)", "Q (L/s)", "D"], [1, 2, 3]), [2, 3])


def test_a_match_that_could_surprise_is_told():
    source = echo(*PIPE)
    done = batch(source, "Flow,Inside diameter (mm)\n5,80\n")
    equal((got(done, "Q"), got(done, "D")), ([5], [80]))
    contains(done.stderr, "`Flow`, in L/s", "`Inside diameter (mm)`, in place of its default")
    done = batch(source, "Q,Inside diameter\n5,80\n", "D=50")
    equal((got(done, "D"), done.stderr), ([50], ""))
    # A column of words is no diameter, whatever its title.
    equal(got(batch(source, "Q,Inside diameter\n5,see schedule\n"), "D"), [100])


def test_a_comma_in_a_title_is_no_separator():
    done = batch(echo(*PIPE), "Q, L/s;Tag\n12,5;A\n")
    equal(column(done, "got_Q", ";"), ["12,5"])


main()

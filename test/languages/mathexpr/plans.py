# RUN: %python %s
"""Plans with units, tables and verifications, as mathexpr, omm and the REPL call them."""

import json
import math

from harness import contains, equal, main, run, toolc, write

META = 'meta { standard: "s", source: "s", domain: "civil", version: "2.3" }'
BEAM = f"""plan_beam(L: f64(m)[0.5..20], w: f64(kN/m), section: str = "IPE 300") {{
    {META}
    table ipe(name: str, W: f64(cm^3)) {{ "IPE 200", 200; "IPE 300", 600; }}
    let M: f64(kN*m) = w * L^2 / 8;
    let share = M / (lookup(ipe.W, section) * 250[MPa]);
    verify bending: M <= lookup(ipe.W, section) * 250[MPa] label "Bending";
    output M label "Moment";
    output share label "Share" unit "%";
}}
"""
UNITS = {
    "length": "m",
    "point": "degC",
    "step": "delta_degC",
    "kelvin": "K",
    "percent": "%",
    "strain": "mm/m",
    "trace": "ppm",
    "speed": "rpm",
    "angle": "deg",
    "pressure": "psi",
    "valve": "gpm/psi^0.5",
}


def echo(name, type):
    return f'plan_{name}(x: {type}, y: f64(m) = 1) {{ {META} output x label "x"; }}\n'


def plans():
    echoes = [echo(name, f"f64({unit})") for name, unit in UNITS.items()]
    return write("p.qomn", BEAM + echo("plain", "f64") + "".join(echoes))


def check(cases):
    """Evaluates each expression at -O0, at -O2 and in a built program."""
    source = write("a.math", "{" + ", ".join(cases) + "}")
    wanted = "{" + ", ".join(cases.values()) + "}\n"
    for level in "-O0", "-O2":
        equal(toolc("run", source, "--with", plans(), level).stdout, wanted, level)
    toolc("build", source, "--with", plans(), "-o", "a")
    equal(run("./a").stdout, wanted)


def test_quantities_in_give_quantities_out():
    check(
        {
            "plan_beam(6, 20)": "{90.0, 60.0, true, 0.6}",
            "plan_beam(6000 mm, 20 N/mm)": "{90 kilonewton*meters, 60%, true, 0.6}",
            "plan_beam(6, 20 kN/m)[0] in N*m": "90000 newton*meters",
            'plan_beam(6, 20, "IPE 200")': "{90.0, 180.0, false, 1.8}",
            "map(v -> plan_length(v)[0], {2, 300 cm, 1/2, 4 km})": (
                "{2.0, 3 meters, 0.5, 4000 meters}"
            ),
            "sum({plan_length(k * 1 km)[0] for k in 1..100})": "5050000 meters",
            "plan_point(68 degF)": "{20 celsius}",
            "plan_point(300 K)": "{26.85 celsius}",
            "plan_step(9 degF)": "{5 delta celsius}",
            "20 degC + plan_step(5 K)[0]": "25 celsius",
            "plan_speed(2 rev/s)": "{120 revolutions/minute}",
            "plan_angle(pi * 1 rad)": "{180 degrees}",
            "plan_pressure(30 pounds_per_square_inch)": "{30 psi}",
            "plan_valve(12, 1 m)": "{12.0}",
            "plan_plain(12, 1 m)": "{12.0}",
        }
    )


def test_pure_numbers_with_a_scale():
    check(
        {
            "plan_percent(7%)": "{7.0}",
            "plan_percent(7)": "{7.0}",
            "plan_percent(7%, 1 m)": "{7%}",
            "plan_plain(7%)": "{0.07}",
            "plan_trace(400 ppm)": "{400.0}",
            "plan_trace(2 * 400 ppm)": "{800.0}",
            "plan_trace(2 mg/kg)": "{2.0}",
            "plan_strain(-3 mm/m)": "{-3.0}",
            "plan_strain(plan_strain(3 mm/m)[0])": "{3.0}",
            "plan_strain(plan_strain(3, 1 m)[0])": "{3.0}",
        }
    )


def test_a_quantity_has_the_bits_of_an_input():
    for call, word in ("length(9 mm)", "9mm"), ("point(70.3 degF)", "70.3degF"):
        name = "plan_" + call.partition("(")[0]
        given = json.loads(toolc("run", plans(), "--plan", name, f"x={word}", "--json").stdout)
        done = toolc("eval", "--json", "--with", plans(), f"plan_{call}[0]")
        equal(json.loads(done.stdout)["value"]["value"], given["outputs"]["x"]["value"])


def test_what_does_not_convert_is_a_type_error():
    for call, reason in {
        "plan_length(3 kg)": "is a mass",
        "plan_trace(2% / ppm)": "a ratio or a count of `ppm`",
        "plan_strain(max(1 mm/m, 0))": "a ratio or a count",
        "plan_length(5%)": "is a pure number",
        "plan_plain(3 m)": "not a length",
        "plan_kelvin(20 degC)": "a difference",
        "plan_point(5 delta_degC)": "a difference",
        "plan_point(30 degC - 20 degC)": "a difference",
        "plan_point(range(290 K, 300 K))": "a difference",
        "plan_point(20 C)": "coulomb",
        "plan_speed(50 Hz)": "2π",
        "plan_beam(6, 20, 3 m)": "not a length",
    }.items():
        error = json.loads(toolc("eval", "--json", "--with", plans(), call, status=3).stdout)
        equal(error["error"], "type_error", call)
        contains(error["message"], "argument", reason)


def test_a_failed_range_or_lookup_is_an_error():
    for call, reason in ("(21 m, 1)", "0.5..20"), ('(6 m, 1, "HEB")', "ipe"):
        done = toolc("eval", "--with", plans(), "plan_beam" + call, status=3)
        contains(done.stderr, "[domain_error]", reason)


def test_printed_ir_keeps_the_units():
    source = write("a.math", "plan_beam(6000 mm, 20)")
    write("a.mlir", toolc("emit", "--stage", "mlir", source, "--with", plans()).stdout)
    equal(
        toolc("run", "a.mlir").stdout,
        "{90 kilonewton*meters, 60%, true, 0.6}\n",
    )


def test_omm_follows_the_c_abi():
    def word(text):
        return int.from_bytes(text.encode(), "little")

    write(
        "main.omm",
        f"""
        type inputs = struct {{ l : f64; w : f64; section : i64 ptr }}
        type outputs = struct {{ m : f64; share : f64; passed : i64; ratio : f64 }}
        external print_f64 : (f64) -> i64 = "print_f64"
        external print_i64 : (i64) -> i64 = "print_i64"
        external beam : (inputs ptr, outputs ptr) -> i64 = "plan_beam"
        let show(l : f64, name : i64) : i64 = begin
          let given : inputs ptr = alloca<inputs>();
          let got : outputs ptr = alloca<outputs>();
          let section : i64 ptr = alloca<i64>();
          store<i64>(section, name);
          store<inputs>(given, inputs {{ l = l; w = 20.0; section = section }});
          return if beam(given, got) <> 0 then print_i64(-1) else
            print_f64(load<f64>(got->m)) + print_i64(load<i64>(got->passed))
            + print_f64(load<f64>(got->ratio));
        end
        let main() : i64 = begin
          show(6.0, {word("IPE 300")});
          show(6.0, {word("IPE 200")});
          show(6.0, {word("HEB")});
          return show(30.0, {word("IPE 300")});
        end
        """,
    )
    toolc("build", "main.omm", plans(), "-o", "main")
    for done in toolc("run", "main.omm", plans()), run("./main"):
        numbers = [float(line) for line in done.stdout.split()]
        wanted = [90, 1, 90 / 150, 90, 0, 90 / 50, -1, -1]
        assert all(math.isclose(a, b) for a, b in zip(numbers, wanted, strict=True)), numbers


def reply(*entries, language="qomn"):
    done = toolc("repl", "-x", language, stdin="\n".join(entries))
    return done.stdout + done.stderr


def test_the_repl_takes_units():
    table = reply(BEAM, "plan_beam(6, 20)")
    contains(table, "90 kN*m", "Bending")
    for call in (
        "plan_beam(6000 mm, 20 kN/m)",
        "plan_beam(L = 6[m], w = 20[N/mm])",
        "plan_beam(2 * 3 m, 5 kN/m2 * 4 m)",
        "plan_beam L=6000mm w=20kN/m",
    ):
        equal(reply(BEAM, call), table, call)
    contains(reply(BEAM, "h := 3", "plan_beam(2 h, 20)"), table)
    contains(reply(BEAM, "plan_beam(6 kg, 20)"), "[type_error]", "a mass")
    contains(reply(BEAM, "plan_beam(6[Mtr], 20)"), "[type_error]", "not a unit")
    contains(reply(BEAM, "plan_beam(6 m, 20)[0] in kN*mm"), "90000 kilonewton*millimeters")
    contains(reply(echo("t", "f64(mm/m)"), "plan_t(3 mm/m)"), " 3 mm/m")
    contains(reply(echo("t", "f64(mm/m)"), "plan_t(0.1% * 2)"), " 2 mm/m")
    contains(reply(echo("t", "f64(ppm)"), "plan_t(400 ppm * 2)"), " 800 ppm")
    contains(reply(echo("t", "f64(ppm)"), "plan_t(2 * 4 mm/m)"), "a ratio or a count")
    contains(reply(echo("t", "f64(ppm)"), "plan_t(2 * 400)"), " 800 ppm")


def test_the_repl_shows_a_failed_verification():
    failed = reply(BEAM, 'plan_beam(6, 20, "IPE 200")')
    contains(failed, "90 kN*m", "Bending", "1.8", "FAIL")


def test_an_entry_sees_the_others():
    def caller(name, value):
        return f'plan_{name}(x: f64(mm)) {{ {META} {value} output y label "y" unit "mm"; }}'

    table = "table sizes(d: f64(mm), t: f64(mm)) {{\n  10, {};\n  20, 4;\n}}"
    wall = caller("wall", "let y = band(sizes.t, x);")
    twice = caller("twice", "let w = plan_wall(x); let y = 2 * w.y;")
    entries = [table.format(3), wall, twice, "plan_twice(15)"]
    contains(reply(*entries), " 6 mm")
    contains(reply(*entries, table.format(7), "plan_twice(1.5 cm)[0]"), "14 millimeters")

    # An entry that would break another is undone.
    cycle = caller("wall", "let w = plan_twice(x); let y = w.y;")
    contains(reply(*entries[:3], cycle, "plan_twice(15)"), "[recursive-call]", " 6 mm")

    write("lib/sizes.csv", "d,t\n10,5\n")
    write("lib/walls.qomn", 'table sizes(d: f64(mm), t: f64(mm)) from "sizes.csv";\n' + wall)
    for entry in 'use "lib/walls.qomn";', ":load lib/walls.qomn":
        contains(reply(entry, twice, "plan_twice(15)", "plan_wall(15)"), " 10 mm", " 5 mm")
    contains(reply('use "lib/wall.qomn";'), "[unreadable-include]", "walls.qomn")
    contains(reply(table.format(3), f":load {write('w.qomn', wall)}"), "no table `sizes`")


def test_a_function_of_the_repl_may_read_a_later_variable():
    entries = "f(x) := x * 2 kts; 0", "f(1)", "kts := 4", "f(1)"
    contains(reply(*entries, language="mathexpr"), '`@"kts"`', "\n8\n")


main()

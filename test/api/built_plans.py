# RUN: %python %s
"""Plans built ahead of time, on every target and from other languages."""

import csv
import hashlib
import io
import json
import os
import shutil
import sys
from pathlib import Path

import numpy
from browser import Browser
from built import META
from harness import AARCH64, EXAMPLES, contains, equal, main, run, toolc, write
from plans import outputs, plan, respond

PUMP = EXAMPLES / "pump.qomn"
ROWS = 100000
STEPS = [
    "sqrt(abs(x)) + min(x, y) * max(x, y) - clamp(x, -1, y)",
    "pow(y, x / 100)",
    "log(y)",
    "log10(y)",
    "round(x, 2) + floor(y) + ceil(x) + x % y",
    "sin(x * y)",
    "cos(x * pi())",
    "tan(x)",
    "asin(x / 990)",
    "acos(1 / (1 + y))",
    "atan(x * e())",
    "atan2(x, y - 9)",
]
# Every form for design calculations. Its columns must all be numbers or bools, to be hashed.
DESIGN = """use "parts.qomn";
table grades(grade: str, t_max: i64, f_y: f64(MPa), kind: str) {
    "S235", 16, 235, "mild"; "S235", 40, 225, "mild"; "S355", 40, 345, "high";
}
table curve(x: f64(mm), y: f64(kN)) from "curve.csv";
/// A plan with every form.
plan_t(x: f64(mm)[-990..], y: f64) {
    DESIGN_META
    const T_0 = 68[degF]; // at assembly
    /// # Steps
    fn M(s: f64(m)) = interp(curve.y, x) * s;
    let grade = cond(x < -900[mm], "S460", x < 0[mm], "S235", "S355");
    let f_y = lookup(grades.f_y, grade, cond(y > 1, 40, 16));
    let is_mild = lookup(grades.kind, grade, 40) == "mild";
    let moment: f64(kN*m) = M(x) + band(curve.y, x) * 2[ft];
    let T: f64(degC) = T_0 + lerp(0[delta_degC], 9[delta_degC], sign(x) * exp(-1 / y));
    let root = solve(r, 0, 2000, r * r * r + sum(i, 1, 3, r / i) == y);
    let series = sum(i, 1, floor(abs(x) / 100[mm]), sin(i * 30[deg]) / y);
    let b = plan_plate(x, load = min(y, root, 50) * 1[kN]);
    let stress = max(b.stress, f_y / 1000, 1[psi]);
    verify yields: stress <= f_y label "Yield" source "1.2";
    plot M over 0[m]..1[m] label "Moment" unit "kN*m";
    output is_mild label "a"; output moment label "b"; output T label "c" unit "degF";
    output root label "d"; output series label "e"; output stress label "f" unit "ksi";
}"""
PARTS = """plan_plate(width: f64(in), load: f64(lbf)) {
    DESIGN_META
    let stress: f64(MPa) = load / width^2;
    verify wide: abs(width) >= 1[in] label "Width";
    output stress label "Stress";
}"""


def c_host(outputs):
    return f"""#include "all.h"
#include <stdio.h>
enum {{ Rows = {ROWS}, Outputs = {outputs} }};
double in[2][Rows], out[Outputs][Rows]; int32_t status[Rows];
int main(void) {{
  const void *inputs[] = {{in[0], in[1]}}; void *outputs[Outputs];
  for (int i = 0; i < Outputs; ++i) outputs[i] = out[i];
  if (fread(in, sizeof in, 1, stdin) != 1) return 1;
  plan_t_batch(Rows, inputs, outputs, status);
  return fwrite(out, sizeof out, 1, stdout) != 1;
}}"""


def wasm_host(outputs):
    return f"""import {{ readFileSync, writeFileSync }} from "node:fs";
const {{ exports }} = (await WebAssembly.instantiate(readFileSync("all.wasm"))).instance;
const table = exports.__heap_base.value, data = table + 256, column = 8 * {ROWS}, count = 2 + {outputs};
exports.memory.grow(256);
new Uint8Array(exports.memory.buffer).set(readFileSync("in.bin"), data);
new Uint32Array(exports.memory.buffer, table, count).forEach((_, i, all) => (all[i] = data + i * column));
exports.plan_t_batch({ROWS}n, table, table + 8, data + count * column);
writeFileSync("out.bin", new Uint8Array(exports.memory.buffer, data + 2 * column, (count - 2) * column));"""


def slots_of(cells):
    """A column of `toolc batch`, as a batch function would have written it."""
    if "true" in cells:
        return numpy.array([cell == "true" for cell in cells], "i8").tobytes()
    return numpy.array([float(cell or "nan") for cell in cells]).tobytes()


def run_on_every_target(source):
    """The two input columns, and the output columns on which all targets agree."""
    write("all.qomn", source)
    random = numpy.random.default_rng(1)
    columns = numpy.stack([random.uniform(-1000, 1000, ROWS), 10 ** random.uniform(-9, 9, ROWS)])
    results = {}

    write("in.csv", "x,y\n" + "".join(f"{x!r},{y!r}\n" for x, y in columns.T.tolist()))
    for level in "-O0", "-O3":
        text = toolc("batch", "all.qomn", level, "--input", "in.csv", status=3).stdout
        cells = list(zip(*csv.reader(io.StringIO(text)), strict=True))[2:-2]
        results[level] = b"".join(slots_of(column[1:]) for column in cells)

    write("host.c", c_host(len(cells)))
    has_avx512 = "avx512vl" in Path("/proc/cpuinfo").read_text()
    for cpu in [None, "x86-64", "x86-64-v3"] + ["x86-64-v4"] * has_avx512:
        toolc("build", "all.qomn", "-o", "all.so", *(["--cpu", cpu] if cpu else []))
        equal(run("nm", "-Du", "all.so").stdout, "")
        run("gcc", "host.c", "./all.so", "-o", "host")
        results[cpu] = run("./host", stdin=columns.tobytes()).stdout
        if not cpu:
            results["no AVX"] = run(
                "qemu-x86_64", "-cpu", "core2duo", "./host", stdin=columns.tobytes()
            ).stdout

    toolc("build", "all.qomn", "-o", "all.a", "--target", "aarch64-linux-gnu")
    run("aarch64-linux-gnu-gcc", "host.c", "all.a", "-o", "host")
    results["aarch64"] = run(*AARCH64, "./host", stdin=columns.tobytes()).stdout

    toolc("build", "all.qomn", "-o", "all.wasm")
    write("in.bin", columns.tobytes())
    run("node", write("host.mjs", wasm_host(len(cells))))
    results["wasm"] = Path("out.bin").read_bytes()

    hashes = {name: hashlib.sha256(data).hexdigest() for name, data in results.items()}
    equal(set(hashes.values()), {hashes["-O0"]}, hashes)
    return columns, numpy.frombuffer(results["wasm"]).reshape(-1, ROWS)


def test_one_hash_on_every_target():
    body = "".join(f"let v{i} = {step};" + outputs(f"v{i}") for i, step in enumerate(STEPS))
    (x, y), results = run_on_every_target(plan(body, "x: f64, y: f64"))
    logs, passed = results[2], abs(x) <= 990
    assert numpy.allclose(logs[passed], numpy.log(y[passed])) and numpy.isnan(logs[~passed]).all()


def test_one_hash_for_design_calculations():
    write("curve.csv", "x,y\n" + "".join(f"{x},{x * x % 97 / 7}\n" for x in range(-999, 999, 9)))
    write("parts.qomn", PARTS.replace("DESIGN_META", META))
    (x, y), results = run_on_every_target(DESIGN.replace("DESIGN_META", META))
    roots, passed = results[3], (x >= -900) & (x <= 990) & ((x < 0) | (y > 1))
    assert numpy.allclose((roots**3 + roots * 11 / 6)[passed], y[passed], rtol=1e-14, atol=0)
    assert numpy.isnan(roots[~passed]).all()


def test_examples_in_c_cxx_and_python():
    toolc("build", PUMP, "-o", "libpump.a")
    toolc("build", PUMP, "-o", "libpump.so")
    for compiler, source, expected in [
        ("gcc", "pump.c", "41.67 HP\n"),
        ("g++", "pump.cpp", "41.6667 ok\nnan flow must be at most 5000 gpm\n"),
    ]:
        run(
            compiler,
            "-Wall",
            "-Werror",
            "-I.",
            EXAMPLES / "embedding" / source,
            "libpump.a",
            "-o",
            "host",
        )
        equal(run("./host").stdout, expected)
    equal(
        run(sys.executable, EXAMPLES / "embedding/pump.py").stdout,
        "1 failed; HP: [83.3, 166.7, 250.0, 333.3, 416.7, nan]\n",
    )


def test_executable_and_module_answer_as_toolc_does():
    label = r"*/ \" </script> ??/ \n \\"
    body = f'let y = 1 / int; assert int > 0 && class != "no" msg "{label}"; output y label "{label}" unit "/*";'
    source = plan(
        body + outputs("class", "errno", "on"),
        f'int: f64, class: str = "{label}", errno: i64 = 7, on: bool = true',
    )
    cases = [
        {"int": 4},
        {"int": 0},
        {"int": 1, "class": "no"},
        {},
        {"int": "1"},
        {"itn": 1},
        {"int": 1, "errno": 0.5},
    ]
    write("t.qomn", source)
    for target in "t", "t.wasm", "t.o":
        toolc("build", "t.qomn", "-o", target)
    script = f"import {{ load }} from './t.mjs'; const m = await load(); console.log(JSON.stringify({json.dumps(cases)}.map((c) => m.execute('plan_t', c))));"
    for case, from_module in zip(
        cases, json.loads(run("node", write("use.mjs", script)).stdout), strict=True
    ):
        expected = respond(source, "--input", write("in.json", json.dumps(case)))
        from_program = json.loads(
            run("./t", "--input", "in.json", status=3 * ("error" in expected)).stdout
        )
        for response in from_module, from_program:
            response.pop("execution_ms", None)
            equal(response, expected)

    use = '#include <errno.h>\n#include "t.h"\nint main(void) { plan_t_inputs i = {0, "a", 1, 1}; plan_t_outputs o = {5, 0, 0, 0};'
    write(
        "use.c",
        use + "return !(plan_t(&i, &o) && o.y == 5 && i.errno_ && plan_t_describe()[0] == '{'); }",
    )
    for language, standard in ("c", "c99"), ("c++", "c++17"):
        run(
            "gcc",
            "-x",
            language,
            f"-std={standard}",
            "-Wall",
            "-pedantic",
            "-Werror",
            "use.c",
            "-x",
            "none",
            "t.o",
            "-o",
            "use",
        )
        run("./use")


def test_module_in_chromium():
    toolc("build", PUMP, "-o", "my pump.wasm")
    script = """import { load } from "./my%20pump.mjs";
    const bytes = Uint8Array.from(BYTES);
    document.body.textContent = "HP=" + (await load(bytes)).execute("plan_pump_sizing", [500, 100]).outputs.HP_req.value;"""
    write(
        "page.html",
        f"<body><script type=module>{script.replace('BYTES', str(list(Path('my pump.wasm').read_bytes())))}</script>",
    )
    with Browser() as browser:
        browser.open(Path("page.html").resolve().as_uri())
        contains(browser.wait_for("document.body.innerText"), "HP=41.666685109340946")


def test_builds_are_reproducible():
    for folder in "a", "deeper/b c":
        os.makedirs(folder)
        shutil.copy(PUMP, folder)
        for target in "p", "p.o", "p.a", "p.so", "p.wasm":
            toolc("build", Path(folder, "pump.qomn").resolve(), "-o", target, cwd=folder)
    equal(len(list(Path("a").iterdir())), 10)
    for file in Path("a").iterdir():
        assert file.read_bytes() == Path("deeper/b c", file.name).read_bytes(), file


def test_a_cpu_that_lacks_one_feature_gets_the_oldest_code():
    toolc("build", write("t.qomn", plan("let y = pow(x, 17.0);" + outputs("y"))), "-o", "t.a")
    # Whole powers that lie halfway between two doubles take the slow path, which counts zeros.
    host = """#include "t.h"
    #include <stdio.h>
    int main(void) {
      double x[32], y[32]; int32_t status[32];
      for (int i = 0; i < 32; ++i) x[i] = 9.0 * (1 << i % 16) / (i < 16 ? 1 : 3);
      const void *in[] = {x}; void *out[] = {y};
      plan_t_batch(32, in, out, status);
      return fwrite(y, sizeof y, 1, stdout) != 1;
    }"""
    run("gcc", write("host.c", host), "t.a", "-no-pie", "-o", "host")
    expected = [float((base << i) ** 17) for base in (9, 3) for i in range(16)]
    features = (
        "abm lahf-lm cx16 popcnt pni ssse3 sse4.1 sse4.2 avx avx2 bmi1 bmi2 f16c fma movbe xsave"
    )
    # The C library is not as careful, so it is kept to its own oldest code.
    careful = "glibc.cpu.hwcaps=-AVX2,-AVX,-SSE4_2,-SSE4_1,-SSSE3,-BMI2,-FMA"
    for feature in ["", *features.split()]:
        cpu = "Haswell" + f",-{feature}" * bool(feature)
        command = ["qemu-x86_64", "-cpu", cpu, "-d", "in_asm", "-D", "trace", "./host"]
        done = run(*command, stdin=b"", env={**os.environ, "GLIBC_TUNABLES": careful})
        equal(numpy.frombuffer(done.stdout).tolist(), expected, cpu)
        equal("plan_t_batch.v3" in Path("trace").read_text(), not feature, cpu)


def test_a_header_after_the_systems():
    names = ["I", "I_", "B0", "ECHO", "CR1", "SIGINT", "L_tmpnam", "si_pid"]
    source = plan("let E2BIG = I + B0;" + outputs("E2BIG"), ", ".join(f"{n}: f64" for n in names))
    toolc("build", write("t.qomn", source), "-o", "t.o")
    omm = "type s = struct { st_mtime : i64 }\nlet f(si_pid : s) : i64 = begin return si_pid.st_mtime; end"
    toolc("build", write("m.omm", omm), "-o", "m.o")
    system = "".join(
        f"#include <{h}.h>\n"
        for h in ["complex", "termios", "signal", "stdio", "errno", "sys/stat"]
    )
    for before, inputs, output in (
        (system, ".I__ = 2, .B0_ = 5", "E2BIG_"),
        ("", ".I = 2, .B0 = 5", "E2BIG"),
    ):
        body = f"plan_t_inputs i = {{{inputs}}}; plan_t_outputs o; plan_t(&i, &o); return o.{output} + f((s){{1}});"
        write("use.c", f'{before}#include "t.h"\n#include "m.h"\nint main(void) {{ {body} }}')
        run("gcc", "-Wall", "-Werror", "use.c", "t.o", "m.o", "-o", "use")
        run("./use", status=8)


main()

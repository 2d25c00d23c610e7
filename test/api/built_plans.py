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
HOST = f"""#include "all.h"
#include <stdio.h>
enum {{ Rows = {ROWS}, Outputs = {len(STEPS)} }};
double in[2][Rows], out[Outputs][Rows]; int32_t status[Rows];
int main(void) {{
  const void *inputs[] = {{in[0], in[1]}}; void *outputs[Outputs];
  for (int i = 0; i < Outputs; ++i) outputs[i] = out[i];
  if (fread(in, sizeof in, 1, stdin) != 1) return 1;
  plan_t_batch(Rows, inputs, outputs, status);
  return fwrite(out, sizeof out, 1, stdout) != 1;
}}"""
WASM_HOST = f"""import {{ readFileSync, writeFileSync }} from "node:fs";
const {{ exports }} = (await WebAssembly.instantiate(readFileSync("all.wasm"))).instance;
const table = exports.__heap_base.value, data = table + 256, column = 8 * {ROWS}, count = 2 + {len(STEPS)};
exports.memory.grow(256);
new Uint8Array(exports.memory.buffer).set(readFileSync("in.bin"), data);
new Uint32Array(exports.memory.buffer, table, count).forEach((_, i, all) => (all[i] = data + i * column));
exports.plan_t_batch({ROWS}n, table, table + 8, data + count * column);
writeFileSync("out.bin", new Uint8Array(exports.memory.buffer, data + 2 * column, (count - 2) * column));"""


def test_one_hash_on_every_target():
    body = "".join(f"let v{i} = {step};" + outputs(f"v{i}") for i, step in enumerate(STEPS))
    write("all.qomn", plan(body, "x: f64, y: f64"))
    random = numpy.random.default_rng(1)
    columns = numpy.stack([random.uniform(-1000, 1000, ROWS), 10 ** random.uniform(-9, 9, ROWS)])
    results = {}

    write("in.csv", "x,y\n" + "".join(f"{x!r},{y!r}\n" for x, y in columns.T.tolist()))
    for level in "-O0", "-O3":
        rows = list(
            csv.reader(
                io.StringIO(toolc("batch", "all.qomn", level, "--input", "in.csv", status=3).stdout)
            )
        )
        results[level] = numpy.array(
            [[float(c or "nan") for c in row[2:-2]] for row in rows[1:]]
        ).T.tobytes()

    write("host.c", HOST)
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
    run("node", write("host.mjs", WASM_HOST))
    results["wasm"] = Path("out.bin").read_bytes()

    hashes = {name: hashlib.sha256(data).hexdigest() for name, data in results.items()}
    equal(set(hashes.values()), {hashes["-O0"]}, hashes)
    logs = numpy.frombuffer(results["wasm"]).reshape(-1, ROWS)[2]
    passed = abs(columns[0]) <= 990
    assert (
        numpy.allclose(logs[passed], numpy.log(columns[1][passed]))
        and numpy.isnan(logs[~passed]).all()
    )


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

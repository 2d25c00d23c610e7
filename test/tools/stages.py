# RUN: %python %s
"""The IR of every MLIR stage runs and builds as its source does, whatever it has been through."""

import ctypes
import random
import re
from pathlib import Path

from harness import EXAMPLES, contains, equal, main, run, toolc, write

STAGES = ["mlir", "mlir-shared", "mlir-opt", "mlir-llvm"]
UPSTREAM = [
    "inline",
    "sccp",
    "loop-invariant-code-motion",
    "convert-scf-to-cf",
    "view-op-graph",
    "print-op-stats",
    "strip-debuginfo",
]
PUMP = EXAMPLES / "pump.qomn"

OMM = """
type pair = struct { n : i64; x : f64; }
external print_i64 : (i64) -> i64 = "print_i64"
let make(n : i64, x : f64) : pair = begin return pair { n = n * 2; x = x / 4.0; }; end
let ratio(a : i64, b : i64) : i64 = begin return a / b; end
let cell(n : i64) : i64 = begin
  let p : i64 ptr = alloca_array<i64>(8);
  store<i64>(p[n land 7], n);
  return load<i64>(p[n land 7]);
end
let main() : i64 = begin
  let i : i64 ptr = alloca<i64>();
  store<i64>(i, 0);
  // If `cell` were inlined with its slots, this would exhaust the stack.
  while load<i64>(i) < 20000000 do begin store<i64>(i, cell(load<i64>(i)) + 1); end done;
  print_i64(ratio(load<i64>(i), 4));
  return 5;
end
"""
MATH = """
f(n) := if(n < 2, n, f(n - 1) + f(n - 2))
{f(20), sum({sqrt(k * 4.0) for k in {1, 4, 9, 16, 25, 36, 49, 64, 81}}), 2^70}
"""


def programs():
    """Each source, with its runs: the arguments, the status, and a piece of the output."""
    return {
        PUMP: [(["500", "100"], 0, '"HP_req"'), (["500", "-1"], 3, "pressure must be positive")],
        write("a.omm", OMM): [
            ([], 5, "5000000"),
            (["--entry", "make", "21", "2"], 0, "pair { n = 42; x = 0.5 }"),
        ],
        write("a.math", MATH): [([], 0, "{6765, 90.0, 1180591620717411303424}")],
    }


def emit(source, stage, *flags, output="ir.mlir"):
    toolc("emit", source, "--stage", stage, "-o", output, *flags)
    return output


def untimed(done):
    return re.sub(r'"execution_ms": \S+', "", done.stdout)


def expect_runs(source, runs, variants):
    """`variants` yields what each file of IR has been through, and its name."""
    wanted = [untimed(toolc("run", source, *words, status=status)) for words, status, _ in runs]
    for printed, (_, _, piece) in zip(wanted, runs, strict=True):
        contains(printed, piece)
    for history, ir in variants:
        for printed, (words, status, _) in zip(wanted, runs, strict=True):
            done = toolc("run", ir, *words, status=None)
            context = source, history, done.stderr
            equal((done.returncode, untimed(done)), (status, printed), context)


def test_every_stage_and_form_runs():
    def variants(source):
        for stage in STAGES:
            yield stage, emit(source, stage)
            yield (stage, "generic"), emit(source, stage, "--mlir-print-op-generic")
            assert '"builtin.module"' in Path("ir.mlir").read_text()
            yield (stage, "bytecode"), emit(source, stage, "--emit-bytecode", output="ir.mlirbc")
            run("toolc-opt", "ir.mlirbc", "--emit-bytecode", "-o", "again.mlirbc")
            yield (stage, "toolc-opt's bytecode"), "again.mlirbc"

    for source, runs in programs().items():
        expect_runs(source, runs, variants(source))


def test_upstream_passes_change_no_result():
    def variants(source):
        for stage in STAGES:
            emit(source, stage)
            for passes in [[name] for name in UPSTREAM] + [UPSTREAM]:
                run("toolc-opt", "ir.mlir", *(f"--{name}" for name in passes), "-o", "out.mlir")
                yield (stage, passes), "out.mlir"

    for source, runs in programs().items():
        expect_runs(source, runs, variants(source))


def test_upstream_passes_keep_a_batch_status():
    """A row's status leaves its function by `common.exit`, which upstream cannot see."""
    write("rows.csv", "Q_gpm,P_psi\n" + "500,100\n500,-1\n" * 9)
    wanted = toolc("batch", PUMP, "--input", "rows.csv", status=None)
    equal(wanted.stdout.count("pressure must be positive"), 9)
    for stage in STAGES:
        for name in "sccp", "inline":
            run("toolc-opt", emit(PUMP, stage), f"--{name}", "-o", "out.mlir")
            done = toolc("batch", "out.mlir", "--input", "rows.csv", status=wanted.returncode)
            equal(done.stdout, wanted.stdout, (stage, name))


def test_sweeps_from_every_stage():
    grid = ["Q_gpm=100,200,300", "P_psi=50"]
    wanted = toolc("sweep", PUMP, *grid).stdout
    equal(len(wanted.splitlines()), 4)
    for stage in STAGES:
        equal(toolc("sweep", emit(PUMP, stage), *grid).stdout, wanted, stage)


def test_the_dumped_pipeline_gives_the_same_ir():
    def without_target(text):
        return text.split("\n", 1)[1]

    for source, runs in programs().items():
        done = toolc("emit", source, "--stage", "mlir-llvm", "--dump-pass-pipeline")
        located = emit(source, "mlir", "--mlir-print-debuginfo")
        run("toolc-opt", located, f"--pass-pipeline={done.stderr.strip()}", "-o", "out.mlir")
        replayed = Path("out.mlir").read_text()
        equal(without_target(replayed).strip(), without_target(done.stdout).strip(), source)
        expect_runs(source, runs, [("replayed", "out.mlir")])


def test_a_program_of_several_languages():
    write("a.omm", OMM)
    write("calls.math", "{ratio(42, 2), plan_pump_sizing(500, 100)}")
    callees = ["--with", "a.omm", "--with", PUMP]
    wanted = toolc("run", "calls.math", *callees).stdout
    contains(wanted, "{21, ")
    for stage in STAGES:
        equal(toolc("run", emit("calls.math", stage, *callees)).stdout, wanted, stage)
    bytecode = emit("calls.math", "mlir", *callees, "--emit-bytecode", output="ir.mlirbc")
    equal(toolc("run", bytecode).stdout, wanted)

    dumped = toolc("emit", "calls.math", *callees, "--stage", "mlir-opt", "--dump-pass-pipeline")
    ir = emit("calls.math", "mlir", *callees)
    run("toolc-opt", ir, f"--pass-pipeline={dumped.stderr.strip()}", "-o", "out.mlir")
    equal(toolc("run", "out.mlir").stdout, wanted)


def test_source_calls_lowered_ir():
    write("a.omm", OMM)
    write("calls.math", "ratio(42, 2)")
    for stage in STAGES:
        equal(toolc("run", "calls.math", "--with", emit("a.omm", stage)).stdout, "21\n", stage)


def test_executables_from_every_stage():
    for source, runs in programs().items():
        words, status, _ = runs[0]
        wanted = untimed(toolc("run", source, *words, status=status))
        for stage in STAGES[1:]:
            toolc("build", emit(source, stage), "-o", "program")
            equal(untimed(run("./program", *words, status=status)), wanted, (source, stage))


def test_libraries_from_every_stage():
    write("a.omm", OMM)
    write(
        "round.qomn",
        'plan_down(x: f64) { meta { standard: "S", source: "1", domain: "civil", version: "2.2" }'
        ' let y = floor(x) + pow(x, 1.5); output y label "y"; }',
    )
    libraries = {"a.omm": "a_omm_lib", "round.qomn": "round_qomn_lib"}
    for source, name in libraries.items():
        toolc("build", source, "-o", f"{name}.so")
    for stage in STAGES[1:]:
        for source, name in libraries.items():
            Path(stage).mkdir(exist_ok=True)
            toolc("build", emit(source, stage), "-o", f"{stage}/{name}.so")
            equal(Path(f"{stage}/{name}.h").read_text(), Path(f"{name}.h").read_text(), stage)
        equal(ctypes.CDLL(f"./{stage}/a_omm_lib.so").ratio(42, 2), 21)
        x, y = ctypes.c_double(6.25), ctypes.c_double()
        plan = ctypes.CDLL(f"./{stage}/round_qomn_lib.so").plan_down
        equal((plan(ctypes.byref(x), ctypes.byref(y)), y.value), (0, 6 + 2.5**3))


def test_later_stages_are_emitted():
    for source in programs():
        for stage in STAGES[1:]:
            ir = emit(source, stage)
            contains(toolc("emit", ir, "--stage", "llvm").stdout, "define ")
            equal(toolc("emit", ir).stdout, Path(ir).read_text())


def test_failures_name_the_source():
    write("a.omm", OMM)
    write("fails.math", 'f(n) := sqrt(n)\nf("a")')
    for stage in STAGES[1:]:
        done = toolc("run", emit("a.omm", stage), "--entry", "ratio", "1", "0", status=3)
        contains(done.stderr, "a.omm:5:", "trap: division by zero")
        contains(toolc("run", emit("fails.math", stage), status=3).stderr, "fails.math:1:")


def test_edited_records_are_refused():
    write("a.omm", OMM)
    write("a.math", MATH)
    for source, old, new, complaint in [
        (PUMP, '["plan"]', '["tosa"]', 'no language has the dialect "tosa"'),
        (PUMP, '["plan"]', "7", "`common.source_dialects` must list dialects"),
        (PUMP, "plan.names", "plan.other", "`plan.names` must list the plans"),
        (PUMP, "@plan_pump_sizing_batch", "@b", "must define `plan_pump_sizing_batch`"),
        (PUMP, "\\22outputs\\22", "\\22other__\\22", "must return the description"),
        ("a.omm", "result = i64", "result = i8", "must give parameters and a result"),
        ("a.omm", "result = i64", "result = f64", "has another type"),
        ("a.omm", "nod.structs = [", "nod.structs = [1, ", "`nod.structs` must list structs"),
        ("a.omm", 'triple = "', 'triple = "wasm32", was.x = "', "was lowered for `wasm32`"),
        ("a.math", "@expr.image", "@other", "must define `expr.image`"),
    ]:
        text = Path(emit(source, "mlir-shared")).read_text()
        assert old in text, old
        write("edited.mlir", text.replace(old, new))
        words = ["500", "100"] if source == PUMP else []
        contains(toolc("run", "edited.mlir", *words, status=1).stderr, "edited.mlir:", complaint)

    run("toolc-opt", emit("a.omm", "mlir"), "--nod-to-common", "-o", "half.mlir")
    contains(toolc("run", "half.mlir", status=1).stderr, "run `nod-c-abi`")
    done = toolc("report", emit(PUMP, "mlir-opt"), "500", "100", "-o", "sheet.html", status=2)
    contains(done.stderr, "which lowered IR has lost")


def test_damaged_bytecode_is_refused():
    def refusal(content):
        done = toolc("emit", write("bad.mlirbc", content), status=None)
        assert done.returncode in (0, 1), done
        return done.stderr

    def damaged(content):
        place = generator.randrange(len(content))
        return content[:place] + bytes([content[place] ^ 0x55]) + content[place + 1 :]

    generator = random.Random(1)
    ours = Path(emit(PUMP, "mlir-shared", "--emit-bytecode", output="ir.mlirbc")).read_bytes()
    for content in [b"", b"module {}", ours[:4], ours[:30], ours[:-1]]:
        contains(refusal(content), "`bad.mlirbc` cannot be read as MLIR bytecode")
    for _ in range(20):
        contains(refusal(ours[:32] + damaged(ours[32:])), "its checksum is wrong")

    # What toolc-opt writes has no checksum, so damage may go unseen, but must never crash.
    run("toolc-opt", "ir.mlirbc", "--emit-bytecode", "-o", "plain.mlirbc")
    plain = Path("plain.mlirbc").read_bytes()
    assert sum("[invalid-ir]" in refusal(damaged(plain)) for _ in range(100)) > 20


def test_bytecode_flags():
    contains(toolc("emit", PUMP, "-o", "a.mlirbc", status=2).stderr, "add `--emit-bytecode`")
    done = toolc("emit", PUMP, "--stage", "llvm", "--emit-bytecode", status=2)
    contains(done.stderr, "has no bytecode")
    piped = toolc("emit", PUMP, "--emit-bytecode", stdin=b"").stdout
    contains(toolc("run", "-x", "mlir", "-", "500", "100", stdin=piped).stdout.decode(), "HP_req")


def test_a_failed_pass_leaves_a_reproducer():
    write(
        "switch.mlir",
        "func.func @f(%i: index) {\n scf.index_switch %i default { scf.yield }\n return\n}",
    )
    command = ["emit", "switch.mlir", "--stage", "mlir-llvm", "-O0"]
    flag = "--mlir-pass-pipeline-crash-reproducer"
    for local, holds_later_passes in ([], True), (["--mlir-pass-pipeline-local-reproducer"], False):
        contains(toolc(*command, f"{flag}=r.mlir", *local, status=1).stderr, "r.mlir")
        equal("lower-checks" in Path("r.mlir").read_text(), holds_later_passes)
        replay = run("toolc-opt", "r.mlir", "--run-reproducer", status=1)
        contains(replay.stderr, "cannot be lowered to branches")

    toolc(*command, f"{flag}=switch.mlir", status=2)
    assert "pipeline" not in Path("switch.mlir").read_text()
    write("a.omm", OMM)
    done = toolc("run", "a.omm", "--entry", "ratio", "1", "0", f"{flag}=unused.mlir", status=3)
    contains(done.stderr, "trap: division by zero")
    assert not Path("unused.mlir").exists()


main()

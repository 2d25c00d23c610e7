# RUN: %python %s
"""Calls, choices and verifications once they are lowered, in whole plans and in pieces."""

import json
import math
import re

from harness import contains, equal, main, run, toolc, write
from plans import outputs, plan, table


def design(*parts):
    return plan(*parts).replace('"2.2"', '"2.3"')


def call(source, *arguments):
    done = toolc("run", write("t.qomn", source), "--verify-each", *arguments, status=None)
    assert done.stdout, done.stderr
    return json.loads(done.stdout)


def described(source):
    plans = json.loads(toolc("plans", write("t.qomn", source), "--json").stdout)["plans"]
    return {each["plan"]: each for each in plans}


RATE = design(
    'let y = 1 / eff; assert eff > 0 msg "eff must be positive";' + outputs("y"),
    "eff: f64",
    "plan_rate",
)


def test_a_callees_assert_is_a_hint():
    source = RATE + design("let e = sqrt(x) - 1; let b = plan_rate(e); let y = b.y;" + outputs("y"))
    error = call(source, "--plan", "plan_t", 1)
    equal((error["reason"], error["path"]), ("division by zero", ["b = plan_rate"]))
    equal(error["hint"], "eff must be positive")
    # The argument has no value here, so nothing can be said of it.
    assert "hint" not in call(source, "--plan", "plan_t", "x=-1")


def test_an_argument_must_be_finite():
    source = RATE + design("let b = plan_rate(x * x); let y = b.y;" + outputs("y"))
    equal(call(source, "--plan", "plan_t", 1e200)["reason"], "b.eff is not finite")


def test_an_output_cannot_overflow_unnoticed():
    callee = design('output L label "L" unit "mm";', "L: f64(km)", "plan_mm")
    source = callee + design("let b = plan_mm(L); let y = 1;" + outputs("y"), "L: f64(km)")
    for name, reason in ("plan_mm", "L is not finite"), ("plan_t", "b.L is not finite"):
        error = call(source, "--plan", name, 1e305)
        equal((error["reason"], error["expression"]), (reason, "L in mm"))


def test_ratios():
    source = design('verify v: a <= b label "V";' + outputs("a"), "a: f64, b: f64")
    for a, b, ratio in (
        (1, 4, 0.25),
        (-1, 4, -0.25),
        (1, 0, None),
        (-2, -1, None),
        (1e300, 1e-300, None),
    ):
        verdict = call(source, f"a={a}", f"b={b}")["verifications"]["v"]
        equal((verdict["passed"], verdict["ratio"]), (a <= b, ratio))


def test_choices():
    tables = """table p(k: str, v: f64) { "b", 1; "a", 2; }
    table q(n: f64, k: str, v: f64) { 1, "a", 1; 2, "a", 2; 1, "c", 3; }\n"""
    body = """fn f(key: str) = lookup(p.v, key); let same = s;
    let y = f(same) + lookup(q.v, 1, s) + lookup(q.v, 1, cond(other == "", t, "a"));"""
    source = tables + design(body + outputs("y"), "s: str, t: str, other: str")
    choices = [each.get("choices") for each in described(source)["plan_t"]["parameters"]]
    equal(choices, [["b", "a", "c"], ["a", "c"], None])


def test_a_huge_choice_is_cut_into_pieces():
    arms = 300
    cases = "".join(f"1 / (x - {i}) < 0, sqrt(x - {i - 0.75}) + {i}, " for i in range(1, arms))
    body = f'let y = cond({cases}log(x - {arms})); verify v: y <= 100 label "V";'
    write("t.qomn", design(body + outputs("y")))
    xs = [0.5, 0.125, 1, 150.5, 150.125, 200, arms - 1.5, arms - 0.5, arms + 2]
    write("in.csv", "x\n" + "\n".join(map(str, xs)) + "\n")
    done = toolc("batch", "t.qomn", "--input", "in.csv", "--verify-each", "--remarks", status=3)
    assert int(re.search(r"cut into (\d+) pieces", done.stderr)[1]) > 10
    for x, row in zip(xs, table(done.stdout), strict=True):
        arm = math.ceil(x)
        if x == arm < arms:
            contains(row["message"], f"division by zero in 1 / (x - {arm})")
        elif x - arm < -0.75 or arm == arms:
            contains(row["message"], "log of" if arm == arms else f"sqrt(x - {arm - 0.75})")
        else:
            y = math.log(x - arms) if x > arms else math.sqrt(x - (arm - 0.75)) + arm
            equal((float(row["y"]), float(row["v_ratio"])), (y, y / 100), x)
            equal(row["status"], "ok" if y <= 100 else "not_verified")


def test_a_huge_function_behind_an_and_is_cut_into_pieces():
    functions = "fn f0(a: f64) = 1 / a;"
    functions += "".join(f"fn f{i}(a: f64) = f{i - 1}(a) + f{i - 1}(a);" for i in range(1, 10))
    source = design(functions + "let y = x != 0 && f9(x) == 256;" + outputs("y"))
    contains(toolc("run", write("t.qomn", source), 2, "--remarks", "-O0").stderr, "cut into")
    equal([call(source, x)["outputs"]["y"]["value"] for x in (0, 2, 4)], [False, True, False])


def test_a_huge_loop_is_not_optimised():
    functions = "fn f0(a: f64) = 1 / a;"
    functions += "".join(f"fn f{i}(a: f64) = f{i - 1}(a) + f{i - 1}(a);" for i in range(1, 11))
    write("t.qomn", design(functions + "let y = sum(i, 1, 2, f10(i * x));" + outputs("y")))
    contains(toolc("emit", "t.qomn", "--stage", "mlir-shared").stdout, "optnone")
    rows = toolc("batch", "t.qomn", "--input", write("in.csv", "x\n4\n0\n"), "-O2", status=3)
    got = [(row["y"], row["status"]) for row in table(rows.stdout)]
    equal(got, [("384", "ok"), ("", "math_error")])


def chain(depth):
    source = design("let y = 1 / x;" + outputs("y"), "x: f64", "plan_0")
    for i in range(1, depth + 1):
        body = f"let b = plan_{i - 1}(x - 1); let y = b.y + 1;" + outputs("y")
        source += design(body, "x: f64", f"plan_{i}")
    return source


def test_a_deep_chain_keeps_the_ends_of_its_path():
    equal(call(chain(200), "--plan", "plan_200", 204)["outputs"]["y"]["value"], 200.25)
    calls = [f"b = plan_{i}" for i in reversed(range(200))]
    equal(call(chain(200), "--plan", "plan_200", 200)["path"], [*calls[:7], "…", *calls[-8:]])
    equal(call(chain(16), "--plan", "plan_16", 16)["path"], calls[-16:])


def test_a_chain_lowers_to_ir_in_proportion_to_its_depth():
    def size(depth):
        text = toolc("emit", write("t.qomn", chain(depth)), "--stage", "mlir").stdout
        text = re.sub(rf"plan\.def (?!@plan_{depth} )", "plan.def private ", text)
        return len(run("toolc-opt", "--plan-inline-calls", stdin=text).stdout)

    assert size(400) < 2.1 * size(200)


def test_running_one_plan_lowers_no_other():
    flag = "--mlir-print-ir-after=plan-inline-calls"
    text = toolc("run", write("t.qomn", chain(5)), "--plan", "plan_3", 9, flag).stderr
    equal(re.findall(r"plan\.def \S+", text), ["plan.def @plan_3"])


def test_files_that_call_one_library_plan_link_together():
    callee = json.loads(toolc("plans", "plan_curve_radius", "--json").stdout)["plans"][0]
    arguments = ", ".join(
        f"1[{p['unit']}]" if "unit" in p else "0.05" for p in callee["parameters"]
    )
    for name in "a", "b":
        body = f"let r = plan_curve_radius({arguments});" + outputs("x")
        write(f"{name}.qomn", design(body, "x: f64", f"plan_{name}"))
    toolc("build", "a.qomn", "b.qomn", "-o", "both.so")
    symbols = run("llvm-nm", "-D", "--defined-only", "both.so").stdout
    contains(symbols, "plan_a_batch", "plan_b_batch")
    assert "plan_curve_radius" not in symbols
    equal(list(described(design(body, "x: f64", "plan_b"))), ["plan_b"])


def ir_chain(depth, statements):
    """Each plan but the first holds `statements`, in which `@` calls the one before."""
    text = ""
    for i in range(depth + 1):
        body = statements.replace("@", f'@p{i - 1}(%on) text "" : (i1) -> ()') if i else ""
        text += f"""plan.def {"" if i == depth else "private"} @p{i} [#plan.parameter<"on">]
        meta [] formulas [] {{ ^bb0(%on: i1): {body} }}\n"""
    return text


def refusal(text):
    return run("toolc-opt", "--plan-inline-calls", stdin=text, status=1).stderr


def test_limits_on_ir():
    contains(refusal(ir_chain(90, 'plan.invoke "a" = @ plan.invoke "b" = @')), "50000 ops")
    named = f'plan.invoke "{"a" * 1000}" = @ plan.verify "v" = %on label "" text ""'
    contains(refusal(ir_chain(20, named)), "a name of more than 16384 bytes")
    # No recursion follows a chain.
    deep = run("toolc-opt", "--plan-inline-calls", stdin=ir_chain(30000, 'plan.invoke "a" = @'))
    equal(deep.stdout.count("plan.argument"), 30000)

    def nested(depth):
        text = '%f0 = plan.fn "f" [] text "" : () -> i1 { plan.yield %on }'
        for i in range(depth):
            text += f"""%f{i + 1} = plan.fn "f" [] text "" : () -> i1 {{ %0 = plan.and %on {{
            %1 = plan.apply %f{i}() text "" : () -> i1 plan.yield %1 }} plan.yield %0 }}"""
        text += f'%y = plan.apply %f{depth}() text "" : () -> i1 plan.output "y" = %y label "" : i1'
        return ir_chain(1, text)

    contains(refusal(nested(3001)), "more than 3000 deep")
    done = toolc("run", write("t.mlir", nested(3000)), "true")
    equal(json.loads(done.stdout)["outputs"]["y"]["value"], True)


main()

# RUN: %python %s
"""The ES module has its own code for a plan's inputs. One table of cases holds it to the C++."""

import json

from harness import equal, main, run, toolc, write
from plans import outputs, plan

MOST, LEAST = 2**63 - 1, -(2**63)
PARAMETERS = f"""x: f64, n: i64 = 9007199254740993, low: i64 = {LEAST}, high: i64 = {MOST},
    single: f32 = 0.1, zero: f64 = -0.0, on: bool = true, s: str = "\\"type\\": \\"i64\\", \\"default\\": 7"
"""
BODY = (
    'let y = 1.0 / x; assert x != 0.0 msg "zero"; assert n != 5.0 msg "five"; assert on msg "off";'
)
DEFAULTS = {"n": 2**53 + 1, "low": LEAST, "high": MOST, "single": 0.10000000149011612, "on": True}

# The inputs; and what the response must hold, for a success by the names of its outputs.
CASES = [
    ({"x": 4}, {"y": 0.25, **DEFAULTS, "s": '"type": "i64", "default": 7'}),
    ([2, -(2**53) - 1, MOST, LEAST], {"n": -(2**53) - 1, "low": MOST, "high": LEAST}),
    ({"x": 2**64 + 1, "n": 7.0, "low": float(LEAST)}, {"y": 2.0**-64, "n": 7, "low": LEAST}),
    ({"x": 1, "single": 16777217, "s": "é😀\n"}, {"single": 16777216, "s": "é😀\n"}),
    ({"x": 1, "n": MOST + 1}, {"error": "type_error", "parameter": "n", "received": "number"}),
    ({"x": 1, "n": 0.5}, {"error": "type_error", "expected": "i64"}),
    ({"x": 1, "single": 1e39}, {"error": "type_error", "expected": "f32"}),
    ({"x": 1, "on": 1}, {"error": "type_error", "received": "number"}),
    ({"x": True}, {"error": "type_error", "received": "boolean"}),
    ({"x": None}, {"error": "type_error", "received": "null"}),
    ({"x": [1]}, {"error": "type_error", "received": "array"}),
    ({"x": {}}, {"error": "type_error", "received": "object"}),
    ({"x": 1, "s": "a\0b"}, {"error": "type_error", "parameter": "s"}),
    ({}, {"error": "missing_input", "parameter": "x"}),
    ({"x": 1, "Singel": 1}, {"error": "unknown_input", "suggestion": "single"}),
    ({"x": 1, "highest": 1}, {"error": "unknown_input", "suggestion": "high"}),
    ({"x": 1, "constructor": 1}, {"error": "unknown_input", "parameter": "constructor"}),
    ({"x": 0}, {"error": "math_error", "value": 0, "hint": "zero"}),
    ({"x": 1e-320}, {"error": "math_error", "value": "Infinity"}),
    ({"x": 1, "n": 5}, {"error": "assertion_failed", "input": "n", "value": 5}),
    ({"x": 1, "on": False}, {"error": "assertion_failed", "value": False}),
]


def as_javascript(value):
    if isinstance(value, dict):
        return "{" + ",".join(f"{json.dumps(k)}:{as_javascript(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ",".join(map(as_javascript, value)) + "]"
    return json.dumps(value) + "n" * (type(value) is int and abs(value) > 2**53)


def test_one_table_of_cases():
    names = ["y", "n", "low", "high", "single", "zero", "on", "s"]
    write("t.qomn", plan(BODY + outputs(*names), PARAMETERS))
    for target in "t", "t.wasm":
        toolc("build", "t.qomn", "-o", target)
    script = f"""import {{ load }} from "./t.mjs";
    const module = await load();
    const mark = (_, value) => (typeof value === "bigint" ? `<${{value}}>` : value);
    const all = {as_javascript([inputs for inputs, _ in CASES])}.map((c) => module.execute("plan_t", c));
    console.log(JSON.stringify([module.plans.plan_t, ...all], mark).replace(/"<(-?\\d+)>"/g, "$1"));"""
    description, *responses = json.loads(run("node", write("use.mjs", script)).stdout)
    equal(description, json.loads(toolc("plans", "--json", "t.qomn").stdout)["plans"][0])

    for (inputs, expected), from_module in zip(CASES, responses, strict=True):
        flags, status = ["--input", write("in.json", json.dumps(inputs))], 3 * ("error" in expected)
        from_module.pop("execution_ms", None)
        for command in ["toolc", "t.qomn"], ["./t"]:
            response = json.loads(run(*command, *flags, status=status).stdout)
            response.pop("execution_ms", None)
            equal(from_module, response, inputs)
        found = {k: v["value"] for k, v in response.get("outputs", {}).items()} or response
        equal({key: found.get(key) for key in expected}, expected, inputs)


main()

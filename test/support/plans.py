"""Helpers for the tests of QOMN."""

import csv
import io
import json

from harness import EXAMPLES, toolc, write

PUMP = EXAMPLES / "pump.qomn"

META = 'meta { standard: "S", source: "§1", domain: "civil", version: "2.2", }'


def plan(body, parameters="x: f64", name="plan_t"):
    return f"{name}({parameters}) {{\n{META}\n{body}\n}}\n"


def design(body, parameters="x: f64", name="plan_t"):
    """A plan that may use the forms beyond v2.2."""
    return plan(body, parameters, name).replace('"2.2"', '"2.3"', 1)


def outputs(*names):
    return "".join(f'output {name} label "{name}";' for name in names)


def respond(source, *arguments):
    """The response that -O0 and -O3 agree on, without its timing."""
    write("t.qomn", source)
    responses = []
    for level in "-O0", "-O3":
        done = toolc("run", "t.qomn", level, "--verify-each", *arguments, status=None)
        assert done.stdout, done.stderr
        responses.append(json.loads(done.stdout))
        responses[-1].pop("execution_ms", None)
        assert done.returncode == (0 if responses[-1].get("status") == "ok" else 3)
    assert responses[0] == responses[1], responses
    return responses[0]


def values(source, *arguments):
    response = respond(source, *arguments)
    assert "outputs" in response, response
    return {name: output["value"] for name, output in response["outputs"].items()}


def power(flow, pressure, efficiency=0.7):
    """What the pump plan computes."""
    return (flow * 0.06309) * (pressure * 0.70307) / (efficiency * 76.04)


def table(text, separator=","):
    return list(csv.DictReader(io.StringIO(text), delimiter=separator))

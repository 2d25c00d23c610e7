# RUN: %python %s
"""A plan with units and verifications, through the C ABI."""

import json
from pathlib import Path

from beams import BEAM, beam, design, near
from harness import contains, equal, main, run, toolc, write
from plans import outputs

CALLER = r"""#include "beam.h"
#include <stdio.h>
int main(void) {
  plan_beam_inputs in = {7, 20, "IPE 300", 275};
  plan_beam_outputs out;
  int status = (int)plan_beam(&in, &out);
  printf("%d %d %d %.17g %.17g %f\n", status, (int)out.bending, (int)out.sag, out.delta,
         out.sag_ratio, out.usual_ratio);
  puts(plan_beam_describe());
}
"""


def test_the_header_and_the_description():
    toolc("build", write("beam.qomn", BEAM), "-o", "beam.o")
    run("cc", "-Wall", "-Werror", write("main.c", CALLER), "beam.o", "-o", "main")
    line, text = run("./main").stdout.splitlines()
    status, bending, sag, delta, ratio, none = line.split()
    equal((status, bending, sag, none.lstrip("-")), ("0", "1", "0", "nan"))
    near(delta, beam(7, 20)["delta"])
    near(ratio, beam(7, 20)["sag_ratio"])
    described = json.loads(text)
    equal([each.get("unit") for each in described["parameters"]], ["m", "kN/m", None, "MPa"])
    assert "simply supported" not in text and "design load" not in text
    contains(
        Path("beam.h").read_text(),
        "double L; /* f64(m)[0.5..20] */",
        'one of "IPE 200", "IPE 300", "RHS 200,100" */',
        "double delta; /* Deflection [mm] */",
        "int64_t bending; /* Bending: 1 if M_Ed <= M_Rd, else 0 */",
    )


def test_keys_and_labels_stay_text():
    text = r"*/ #error /* ??/ \" \\"
    body = f"""table t(k: str, y: f64) {{ "{text}", 1; }} let y = lookup(t.y, s);
    verify v: y < 2 label "{text}";"""
    write("t.qomn", design(body + outputs("y"), "s: str"))
    toolc("build", "t.qomn", "-o", "t.o")
    run("cc", "-std=c11", "-Wall", "-Werror", "-fsyntax-only", write("t.c", '#include "t.h"\n'))


main()

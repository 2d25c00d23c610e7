# RUN: %with_peers %s
"""The physical constants are CODATA's, as SciPy has them."""

import json
import math
import re

from harness import ROOT, equal, main, toolc
from scipy.constants import physical_constants

CODATA = {
    "c": "speed of light in vacuum",
    "G": "Newtonian constant of gravitation",
    "g": "standard acceleration of gravity",
    "h": "Planck constant",
    "hbar": "reduced Planck constant",
    "k": "Boltzmann constant",
    "kB": "Boltzmann constant",
    "NA": "Avogadro constant",
    "R": "molar gas constant",
    "F": "Faraday constant",
    "sigma": "Stefan-Boltzmann constant",
    "qe": "elementary charge",
    "eps0": "vacuum electric permittivity",
    "mu0": "vacuum mag. permeability",
    "me": "electron mass",
    "mp": "proton mass",
    "mn": "neutron mass",
    "u": "atomic mass constant",
    "a0": "Bohr radius",
    "Rinf": "Rydberg constant",
    "alpha": "fine-structure constant",
}


def test_values_and_units():
    listed = re.findall(r"^\| `#(\w+)`", (ROOT / "docs/reference/functions.md").read_text(), re.M)
    equal(sorted(listed), sorted(CODATA))
    for name, title in CODATA.items():
        value, unit, _ = physical_constants[title]
        source = f'float(#{name} in @"{unit}")' if unit else f"#{name}"
        got = json.loads(toolc("eval", "--json", source).stdout)["value"]
        assert math.isclose(got, value, rel_tol=1e-15), (name, got, value)


main()

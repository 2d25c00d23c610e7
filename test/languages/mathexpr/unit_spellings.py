# RUN: %python %s
"""Every spelling in the reference of units can be typed bare, and agrees with GNU units."""

import json
import math
import re
from fractions import Fraction

from harness import ROOT, equal, main, run, toolc, write

# Spellings that GNU units has for something else, such as `h` for Planck's constant.
ITS_OWN = {"kmh", "kmph", "kts", "h", "k", "rad", "ac", "mH2O", "TR", "fc", "b", "pct", "Tm"}
# How GNU units writes our unit, where that is not our name without its underscores.
IN_GNU = {
    "year": "julianyear",
    "month": "1|12 julianyear",
    "decade": "10 julianyear",
    "century": "100 julianyear",
    "therm": "100000 btu",
    "plf": "lbf/ft",
    "pli": "lbf/in",
    "mH2O": "m water",
    "rankine": "degR",
    "gradian": "gon",
    "us_gallon": "usgallon",
    "imperial_gallon": "brgallon",
    "imperial_quart": "brquart",
    "imperial_pint": "brpint",
    "imperial_fluid_ounce": "brfloz",
    "survey_foot": "surveyfoot",
    "long_ton_force": "longton force",
    "tonne_force": "tonne force",
    "gram_force": "gram force",
    "ounce_force": "ounce force",
    "kilogram_force": "kgf",
    "pound_force": "lbf",
    "watt_hour": "W hr",
    "foot_pound": "ft lbf",
    "ampere_hour": "A hr",
    "ton_of_refrigeration": "tonrefrigeration",
    "tonne_of_oil_equivalent": "toe",
    "elementary_charge": "e",
    "delta_celsius": "degC",
    "delta_fahrenheit": "degF",
}
# It has an older measurement of the dalton and of the permeability of a vacuum, and the parsec
# from before 2015.
LOOSE = {"dalton": 2e-9, "oersted": 1e-9, "parsec": 1e-11}
POINTS = {"celsius": "tempC", "degC": "tempC", "fahrenheit": "tempF", "degF": "tempF"}


def tables():
    """The cells of each row of the reference, under the first word of its table's header."""
    rows, header = {}, None
    for line in (ROOT / "docs/reference/units.md").read_text().splitlines():
        cells = [cell.strip(" `") for cell in line.split("|")[1:-1]]
        if not cells:
            header = None
        elif not header:
            header = cells[0]
        elif cells[0] != "---":
            rows.setdefault(header, []).append(cells)
    return rows


def spellings():
    """Each spelling, and a unit that means the same."""
    rows = tables()
    found = {word: meaning for word, meaning, _ in rows["Word"]}
    for names, symbols, *_ in rows["Names"]:
        found |= dict.fromkeys(f"{names} {symbols}".split(), names.split()[0])
    for name, symbols, factor in rows["Name"]:
        for unit, symbol in [("byte", "B")] if factor[0] == "2" else [("meter", "m"), ("ohm", "Ω")]:
            found |= {prefix + symbol: name + unit for prefix in symbols.split()}
    return found


def evaluate(sources):
    done = toolc("run", "--json", write("all.mathexpr", "{" + ",\n".join(sources) + "}"))
    equal(done.stderr, "")
    return json.loads(done.stdout)["value"]


def number(value):
    if value["type"] == "quantity":
        return number(value["value"])
    return float(Fraction(value["value"]))


def test_every_spelling_is_typed_bare():
    # For the sake of older programs, these spellings keep the meaning of their separate words.
    products = re.compile(r"pounds?_per_square|pound_mole|acre_f|var_hour|volt_ampere_hour")
    cases = []
    for word, meaning in spellings().items():
        if not word.startswith(("pound_per", "pounds_per")):
            cases += [(f"7 {word}", meaning), (f"7{word}", meaning)]
        if "_" in word and not products.match(word) and not re.search(r"_\d", word):
            cases.append((f"7 {word.replace('_', ' ')}", meaning))
    assert len(cases) > 1400
    typed = evaluate(text for text, _ in cases)
    meant = evaluate(f'7 @"{meaning}"' for _, meaning in cases)
    equal([case for case, a, b in zip(cases, typed, meant, strict=True) if a != b], [])


def test_pounds_per_area_convert_as_pressures():
    words = {w: m for w, m in spellings().items() if w.startswith(("pound_per", "pounds_per"))}
    forms = [(form, m) for w, m in words.items() for form in (w, w.replace("_", " "))]
    equal([number(v) for v in evaluate(f"7 {form} in {m}" for form, m in forms)], [7] * 8)


def ask_gnu(*words):
    done = run("units", "--file", "", "--terse", "--digits", "15", *words, status=None)
    return done.stdout.strip() if done.returncode == 0 else None


def reduced(name):
    """The number and the base units that GNU units gives, or None if it has no such unit."""
    answer = ask_gnu(f"1 {name}")
    if not answer:
        return None
    size, _, bases = answer.partition(" ")
    above, _, below = bases.partition("/")
    factors = [f"*{word}" for word in above.split()] + [f"/{word}" for word in below.split()]
    return float(size), "".join(factors)


def test_units_agree_with_gnu_units():
    known = {}
    for word, meaning in spellings().items():
        if meaning in POINTS:
            known[word] = float(ask_gnu(f"{POINTS[meaning]}(1)", "K")), "*K"
        elif meaning in IN_GNU:
            known[word] = reduced(IN_GNU[meaning])
            assert known[word], meaning
        else:
            plain = re.sub("/h$", "/hr", meaning).replace("_", "")
            known[word] = (word not in ITS_OWN and reduced(word)) or reduced(plain)
    known = {word: found for word, found in known.items() if found}
    assert len(known) > 550, len(known)

    def in_bases(word, bases):
        return f"(1 {word}) in {bases[1:] if bases[0] == '*' else '1' + bases}"

    values = evaluate(in_bases(w, b) if b else f"1 * (1 {w})" for w, (_, b) in known.items())
    meanings = spellings()
    wrong = [
        (word, value, size)
        for (word, (size, _)), value in zip(known.items(), map(number, values), strict=True)
        if not math.isclose(value, size, rel_tol=LOOSE.get(meanings[word], 1e-13))
    ]
    equal(wrong, [])


main()

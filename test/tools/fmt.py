# RUN: %python %s
"""`toolc fmt`."""

import os
import random
import re
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

from expect import mathexpr_cases
from harness import ROOT, contains, count, equal, main, toolc, write

COMMENT = re.compile(r'"[^"]*"|(//.*|\(\*.*?\*\)|# .*)')
# A token, or a stretch within which no space may be put.
TOKEN = re.compile(
    r'//.*\n|\(\*.*?\*\)|"(?:\\.|[^"\\])*"|(?:[\d.]+[eE][+-]|[\w.])+|[(){}\[\],;]|[^\s\w(){}\[\],;"]+'
)
# No comment may stand within the brackets of a unit.
UNIT_OR_TOKEN = re.compile(
    r"(?<=f64)\((?:[^()]|\([^()]*\))+\)|(?<=\d)\[(?![^]]*\.\.)[^]]+]|" + TOKEN.pattern
)


@cache
def fmt(language, text):
    return toolc("fmt", "-x", language, "-", stdin=text).stdout


@cache
def meaning(language, text):
    ir = toolc("emit", "-x", language, "-", stdin=text).stdout
    # A plan's IR holds the hash of its text, and the comments beside its names.
    ir = re.sub(r'#plan\.origin<.*?">| note "[^"]*"', "", ir)
    ir = re.sub(r' \{plan\.note = "[^"]*"\}|plan\.note = "[^"]*", ', "", ir)
    return ir, [comment.strip() for comment in COMMENT.findall(text) if comment]


def computation(language, text):
    """The IR without its prose, which a blank line or a comment may split."""
    prose = r' *plan\.prose .*\n|, summary = ".*"|plan\.place = \d+'
    return re.sub(prose, "", meaning(language, text)[0])


def respace(language, text, pick):
    if language == "mathexpr":
        return re.sub(r'("[^"]*"|//.*)|[ \n]', lambda m: m[1] or m[0] + pick(["", " ", "\t"]), text)
    spaces = [" ", " ", "   ", "\t", "\n", "\n\n\n  ", " // note\n", "\n// own line\n"]
    spaces += [" (* a *) ", "\n(* b *)"] * (language == "omm")
    tokens = (UNIT_OR_TOKEN if language == "qomn" else TOKEN).findall(text)
    return "".join(token + pick(spaces + [""] * 8 * (token in "),;{}[]")) for token in tokens)


def test_sources_and_their_respacings():
    def check(path):
        language, original = path.suffix[1:], path.read_text()
        pick = random.Random(path.name).choice
        for text in original, *(respace(language, original, pick) for _ in range(count(3))):
            formatted = fmt(language, text)
            equal(fmt(language, formatted), formatted, path)
            equal(meaning(language, formatted), meaning(language, text), path)
            equal(computation(language, text), computation(language, original), path)

    folders = [ROOT / name for name in ("examples", "languages/qomn/stdlib", "test/dialects")]
    paths = [p for f in folders for p in f.rglob("*") if p.suffix in (".qomn", ".omm", ".mathexpr")]
    assert len(paths) > 40
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(check, paths))


def test_mathexpr_keeps_its_meaning():
    cases = "\n".join(source for source, error in mathexpr_cases() if error != "syntax_error")
    assert cases
    # Most cases are formatted already, so they are also tried without some of their spaces.
    for text in cases, re.sub(r"(?<=[,;]) | (?=[-+]|:=)|(?<=[-+=]) ", "", cases):
        equal(meaning("mathexpr", fmt("mathexpr", text))[0], meaning("mathexpr", text)[0])
    equal(
        fmt("mathexpr", "f(x):=1/2  / 1/4+x  # c\n\n\n{ A@B ,A @ B,A @m,2^-x,5!==1 };y:=x *\n-2"),
        "f(x) := 1/2 / 1/4 + x # c\n\n{A@B, A @ B, A @m, 2^-x, 5!==1}; y := x *\n  -2\n",
    )


def test_qomn_columns():
    source = 'plan_a(\nx:f64,//one\nwidth:f64=-1//two\n){meta{standard:"S",domain:"civil"}let y=-x^2*max(x,1);'
    source += 'assert x>0 msg "é";assert !(width>=10) msg "b";\n\n\noutput y label "ñ" unit "m";output width label "Width" unit "m";}'
    equal(
        fmt("qomn", source),
        """plan_a(
    x: f64,         //one
    width: f64 = -1 //two
) {
    meta {
        standard: "S",
        domain:   "civil"
    }
    let y = -x ^ 2 * max(x, 1);
    assert x > 0          msg "é";
    assert !(width >= 10) msg "b";

    output y     label "ñ"     unit "m";
    output width label "Width" unit "m";
}
""",
    )


def test_omm():
    equal(
        fmt(
            "omm",
            "type p=struct{x:i64}let f(a:p ptr):i64=begin while 0 do g(-1);done;return load<i64>(a[1]->x)-1;end",
        ),
        "type p = struct { x : i64 }\n\nlet f(a : p ptr) : i64 = begin\n  while 0 do\n    g(-1);\n  done;\n  return load<i64>(a[1]->x) - 1;\nend\n",
    )


def test_files():
    for encoding in "utf-8", "utf-8-sig", "utf-16", "cp1252":
        path = Path(write("a.math", "x:=1 // é\r\nx".encode(encoding)))
        path.chmod(0o640)
        equal(toolc("fmt", "--check", path, status=1).stdout, "a.math\n")
        toolc("fmt", path)
        equal(
            (path.read_bytes(), path.stat().st_mode & 0o777),
            ("x := 1 // é\r\nx\r\n".encode(encoding), 0o640),
        )
        toolc("fmt", "--check", path)
    for name, broken in {
        "a.math": "1  +",
        "a.qomn": "plan_a( ){let x=1}",
        "a.omm": "let  x:i64=1; (* open",
    }.items():
        contains(
            toolc("fmt", write(name, broken), write("good.math", "1+1"), status=1).stderr,
            f"{name}:1:",
        )
        equal((Path(name).read_text(), Path("good.math").read_text()), (broken, "1 + 1\n"))
    equal(len(os.listdir()), 4)


main()

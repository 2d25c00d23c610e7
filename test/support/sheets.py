"""Helpers for the tests of calculation sheets."""

import re


def readable(markdown):
    """A Markdown sheet with its LaTeX written as people type it: `M_{Ed} = (w × L)/(2)`."""
    signs = {"times": "×", "le": "≤", "ge": "≥", "lt": "<", "gt": ">", "ne": "≠", "bmod": "mod"}
    signs |= {"lceil ": "⌈", "rceil": "⌉", "lfloor ": "⌊", "rfloor": "⌋", " ": " "}
    text = re.sub(r"\\left|\\right|\$|\*\*", "", markdown)
    text = re.sub(r"\\(?:text|mathrm)\{([^{}]*)\}", r"\1", text)
    for name, sign in signs.items():
        text = re.sub(rf"\\{name}(?![a-z])" if name[-1] != " " else rf"\\{name}", sign, text)
    text = re.sub(r"\{\\([a-zA-Z]+)\}|\{([<>])\}", r"\1\2", text)
    return re.sub(r" +", " ", text.replace(r"\dfrac", r"\frac").replace(r"\_", "_"))


def outcomes(markdown):
    """How each assert and verification of the calculation ended."""
    return re.findall(r"^\+ .*; \*\*(passed|failed|not reached)\*\*$", markdown, re.MULTILINE)

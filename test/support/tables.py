"""Helpers for the tests of `toolc batch` on tables as people write them."""

import csv
import io
import re

from harness import toolc, write
from plans import design, table


def echo(*parameters):
    """A plan whose output `got_x` is its parameter `x`. Each is given as a line of source."""
    lines = [re.sub(r"( //.*)?$", r",\g<0>", each, count=1) for each in parameters[:-1]]
    lets = outputs = ""
    for parameter in parameters:
        name, unit = re.match(r"(\w+): \w+(?:\((.*?)\))?", parameter).groups()
        lets += f"let got_{name} = {name};"
        outputs += f'output got_{name} label "{name}"' + (f' unit "{unit}";' if unit else ";")
    return write("t.qomn", design(lets + outputs, "\n".join([*lines, parameters[-1], ""])))


def as_csv(*rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue()


def batch(source, content, *flags, status=0):
    return toolc("batch", source, "--input", write("in.csv", content), *flags, status=status)


def column(done, name, separator=","):
    return [row[name] for row in table(done.stdout, separator)]


def got(done, name):
    """What the parameter of an `echo` plan was in each row. A row with no results gives None."""
    return [float(cell) if cell else None for cell in column(done, f"got_{name}")]

"""Calls built plans on columns, through the batch function and row by row."""

import ctypes
import itertools
import json

import numpy
from harness import equal, toolc, write

META = 'meta { standard: "S", source: "§1", domain: "civil", version: "2.3" }'
# Each has its own number of lanes, or its own way of reading a table into them.
BUILDS = [["-O0", "--cpu", "native"], ["-O3", "--cpu", "native"], ["-O2", "--cpu", "x86-64"]]
# The loader would take a second library of one name for the first.
NAMES = (f"./built{i}.so" for i in itertools.count())


def design(name, parameters, body):
    """A plan that may use the forms for design calculations."""
    return f"plan_{name}({parameters}) {{\n{META}\n{body}\n}}\n"


def pointers(arrays):
    return (ctypes.c_void_p * len(arrays))(*(array.ctypes.data for array in arrays))


class Built:
    """The plans of a source, built in several ways that must all agree, bit for bit."""

    def __init__(self, source, builds=BUILDS):
        write("built.qomn", source)
        self.libraries = []
        for flags in builds:
            self.path = next(NAMES)
            toolc("build", "built.qomn", *flags, "-o", self.path)
            self.libraries.append(ctypes.CDLL(self.path))

    def text(self, name, *integers):
        function = self.libraries[0][name]
        function.restype = ctypes.c_char_p
        return function(*map(ctypes.c_int64, integers)).decode()

    def __call__(self, name, *columns):
        """For each row, a tuple of its outputs, or else the message of its status."""
        name = f"plan_{name}"
        types = [each["type"] for each in json.loads(self.text(name + "_describe"))["outputs"]]
        texts = {
            cell: ctypes.create_string_buffer(cell.encode())
            for cell in itertools.chain(*columns)
            if isinstance(cell, str)
        }
        inputs = numpy.array([[slot(cell, texts) for cell in column] for column in columns], "i8")
        answers = []
        for library in self.libraries:
            for run in in_batch, one_by_one:
                statuses, slots = run(library, name, inputs, len(types))
                answers.append(
                    [
                        self.text(name + "_message", status)
                        if status
                        else tuple(map(value, row, types))
                        for status, row in zip(statuses, slots.tolist(), strict=True)
                    ]
                )
        for answer in answers:
            for row, (got, wanted) in enumerate(zip(answer, answers[0], strict=True)):
                equal(repr(got), repr(wanted), (name, [column[row] for column in columns]))
        return answers[0]


def slot(cell, texts):
    if isinstance(cell, str):
        return ctypes.addressof(texts[cell])
    return numpy.float64(cell).view("i8") if isinstance(cell, float) else int(cell)


def value(word, kind):
    if kind == "str":
        return ctypes.string_at(word).decode()
    return float(numpy.int64(word).view("f8")) if kind == "f64" else word


def in_batch(library, name, inputs, outputs):
    rows = inputs.shape[1]
    out, status = numpy.zeros((outputs, rows), "i8"), numpy.zeros(rows, "i4")
    library[name + "_batch"](ctypes.c_int64(rows), pointers(inputs), pointers(out), status.ctypes)
    return status.tolist(), out.T


def one_by_one(library, name, inputs, outputs):
    out, function = numpy.zeros((inputs.shape[1], outputs), "i8"), library[name]
    rows = zip(inputs.T.copy(), out, strict=True)
    return [function(row.ctypes, result.ctypes) for row, result in rows], out

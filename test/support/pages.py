"""Reads the HTML and the PDF of a sheet, and makes pictures for one."""

import re
import struct
import zlib
from html.parser import HTMLParser

from harness import run


class Page(HTMLParser):
    """The elements of some HTML, and the text that a reader sees."""

    def __init__(self, html):
        super().__init__()
        self.elements, self.text, self.is_hidden = [], "", False
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))
        self.is_hidden = tag in ("style", "title")

    def handle_endtag(self, _):
        self.is_hidden = False

    def handle_data(self, data):
        self.text += "" if self.is_hidden else data

    def values(self, tag, attribute):
        return [each.get(attribute) for name, each in self.elements if name == tag]


def pages_of(pdf):
    """The text of each page, from top to bottom and with single spaces."""
    text = run("pdftotext", "-layout", pdf, "-").stdout
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def facts_of(pdf):
    return dict(re.findall(r"^([\w ]+): *(.*)$", run("pdfinfo", pdf).stdout, re.MULTILINE))


def png(width, height):
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    header = struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    pixels = zlib.compress((b"\0" + b"\x80" * width) * height)
    return (
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")
    )

# RUN: %python %s
"""The Markdown of `///` comments on a sheet, and the pictures that it names."""

import base64
import hashlib
import os
import re
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

from browser import Browser
from harness import contains, equal, main, run, toolc, write
from pages import Page, png
from plans import design, outputs

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30">%s</svg>'


def comment(markdown):
    return "".join(f"/// {line}\n" for line in markdown.split("\n"))


def source(markdown, name="t.qomn"):
    return write(name, comment(markdown) + design(outputs("x")))


def report(markdown, name):
    """A sheet whose steps have `markdown` between two other comments."""
    comments = "\n".join(comment(each) for each in ("START", markdown, "END"))
    toolc("report", write("t.qomn", design(comments + outputs("x"))), 1, "-o", name)
    return Path(name).read_text()


def html(markdown):
    page = report(markdown, "sheet.html")
    return page.split("<p>START</p>\n</div>\n")[1].split("<div class=prose>\n<p>END")[0]


def markdown(text):
    return report(text, "sheet.md").split("\nSTART\n")[1].split("\nEND\n")[0].strip()


def embedded(text):
    found = re.findall(r"data:(image/[\w+]+);base64,([\w+/=]*)", text)
    return [(kind, base64.b64decode(data)) for kind, data in found]


def test_commonmark():
    text = "Intro *em* **strong** `a<b` ~~old~~\n\n# One\n## Two\n###### Six\n- item\n\n| a | b |\n|---|--:|\n| 1 | 2 |"
    contains(
        html(text),
        "<p>Intro <em>em</em> <strong>strong</strong> <code>a&lt;b</code> <del>old</del></p>",
        "<h3>One</h3>\n<h4>Two</h4>\n<h6>Six</h6>",
        "<li>item</li>",
        '<td style="text-align: right">2</td>',
    )
    contains(markdown(text), "*em* **strong** `a<b` ~~old~~", "\n### One\n", "| 1 | 2 |")


def test_an_engineers_text_keeps_its_characters():
    lines = [
        "f_ck and f_yk, or V_Rd_c and V_Rd_s",
        "a*b*c and 2*x + 3*y",
        "(a+b)*c*d and α*β*γ and m²*2*k",
        "x**2 + y**2",
        "M* and V*, 5 * 3 * 2",
        "~5 mm to ~6 mm, or 5~6 and 7~8",
        "a<b and c>d, x < 5 & y > 2",
        "$5 or $6, \\alpha, [1] and 50%",
    ]
    equal(Page(html("\n\n".join(lines))).text.strip().split("\n"), lines)
    contains(html("*f*ck, **M**ax and (*note*)"), "<em>f</em>ck, <strong>M</strong>ax and (<em>")
    equal(markdown("a*b*c costs $5"), r"a\*b\*c costs \$5")


def test_raw_html_stays_text():
    lines = [
        "<script>alert(1)</script>",
        "Some <img src=x onerror=alert(1)> text",
        "<style>body { display: none }</style>",
        "<!-- a comment -->",
        '<iframe src="https://example.com">',
        "</div></article><svg onload=alert(1)>",
        "<?php ?>",
    ]
    text = "\n\n".join(lines)
    page = Page(html(text))
    equal(page.text.strip().split("\n"), lines)
    equal({tag for tag, _ in page.elements}, {"div", "p"})
    nested = "> - <b>x</b>\n\n| <i>a</i> |\n|-|\n| <u> |\n\n# <s>\n[<q>](https://example.com)"
    contains(Page(html(nested)).text, "<b>x</b>", "<i>a</i>", "<u>", "<s>", "<q>")
    assert "<" not in markdown(f"{text}\n\n{nested}")
    # Indented code would be a paragraph, were a list to come before it.
    equal(markdown("Code:\n\n    <b>"), "Code:\n\n``` text\n<b>\n```")
    assert "\x1b" not in html("a\x1b[2Jb") + markdown("a\x1b[2Jb")


def test_only_web_and_mail_links_are_links():
    good = ["https://example.com/a?b=1&c=2", "HTTP://example.com", "mailto:office@example.com"]
    equal(Page(html(" ".join(f"[x]({url})" for url in good))).values("a", "href"), good)
    bad = [
        "[x](javascript:alert(1))",
        "[x](JaVaScRiPt:alert(1))",
        "[x](&#106;avascript:alert(1))",
        "[x](java&#9;script:alert(1))",
        "[x](< javascript:alert(1)>)",
        "[x](javascript&colon;alert(1))",
        "[x](javascript://https://%0aalert(1))",
        "[x](data:text/html,alert(1))",
        "[x](vbscript:alert(1))",
        "[x](file:///alert(1))",
        "[x](//example.com/alert(1))",
        "[x](alert(1).html)",
        "<javascript:alert(1)>",
        "[x][r]\n\n[r]: javascript:alert(1)",
    ]
    text = "\n\n".join(bad)
    page = Page(html(text))
    equal(page.values("a", "href"), [])
    equal(page.text.count("alert(1)"), len(bad))
    assert not re.search(r"<|\]\(|\]:", markdown(text))


def test_text_that_would_be_slow_to_parse_is_shown_as_it_is():
    wide = "|a" * 500 + "|\n" + "|-" * 500 + "|\n" + "x\n" * 500
    for text in "*a* " * 20000 + "<b>", ">" * 5000 + " <b>", wide + "<b>":
        page = Page(html(text))
        equal([tag for tag, _ in page.elements], ["div", "pre", "code"])
        equal(page.text.strip(), text)


def test_pictures_are_known_by_their_content():
    files = {
        "a.png": ("image/png", png(3, 2)),
        "sub/deep/b.png": ("image/jpeg", b"\xff\xd8\xff\xe0JFIF"),
        "c": ("image/gif", b"GIF89a.."),
        "d.webp": ("image/webp", b"RIFF....WEBPVP8 "),
        "e.svg": ("image/svg+xml", (SVG % "").encode()),
        "wide.svg": ("image/svg+xml", (SVG % "").encode("utf-16")),
        "f.svg": (
            "image/svg+xml",
            f'\ufeff<?xml version="1.0"?>\n<!-- <a> -->\n<!DOCTYPE svg [<!ENTITY a "b">]>\n{SVG % ""}'.encode(),
        ),
    }
    for name, (_, content) in files.items():
        write(f"job/{name}", content)
    source("\n".join(f"![]({name})" for name in files), "job/t.qomn")
    for name in "sheet.html", "sheet.md":
        equal(toolc("report", "job/t.qomn", 1, "-o", name).stderr, "")
        equal(embedded(Path(name).read_text()), list(files.values()))


def test_names_of_pictures():
    picture = png(3, 2)
    for name in "my plan (2).png", "100%25.png", "béton.png":
        write(name, picture)
    os.symlink("béton.png", "link.png")
    spellings = [
        "<my plan (2).png>",
        "my%20plan%20(2).png",
        "my plan (2).png",
        "100%25.png",
        "./b%C3%A9ton.png",
        'link.png "A title"',
    ]
    shown = html("\n\n".join(f"![The *plan*]({each})" for each in spellings))
    equal(embedded(shown), [("image/png", picture)] * len(spellings))
    equal(shown.count("<figcaption>The plan</figcaption>"), len(spellings))
    equal(Page(html('![" onload="x](link.png) a')).values("img", "alt"), ['" onload="x'])
    equal(len(embedded(html("| a |\n|-|\n| ![![](link.png)](link.png) |"))), 1)


def test_any_other_picture_is_left_out():
    outside = Path(write("job-2/outside.png", png(3, 2))).resolve()
    write("job/notes.png", "a text file")
    write("job/page.svg", "<html><svg xmlns='http://www.w3.org/2000/svg'/></html>")
    write("job/large.png", png(3, 2).ljust(2**23 + 1))
    os.symlink(outside, "job/link.png")
    os.symlink(outside.parent, "job/linked")
    os.mkfifo("job/pipe.png")
    cases = {
        "../job-2/outside.png": "outside the source's folder",
        "%2e%2e/job-2/outside.png": "outside the source's folder",
        "../job-2/absent.png": "outside the source's folder",
        "link.png": "outside the source's folder",
        "linked/outside.png": "outside the source's folder",
        "none/../link.png": "",
        str(outside): "",
        "https://example.com/a.png": "fetches nothing",
        "data:image/png,AAAA": "fetches nothing",
        outside.as_uri(): "fetches nothing",
        "absent.png": "no such file",
        "notes.png": "not PNG",
        "page.svg": "not PNG",
        "large.png": "8 MiB",
        "pipe.png": "not a regular file",
        ".": "not a regular file",
        "a%00.png": "not the name of a file",
    }
    source("\n".join(f"![Plan]({target})" for target in cases), "job/t.qomn")
    done = toolc("report", "job/t.qomn", 1)
    equal(embedded(done.stdout), [])
    warnings = re.findall(
        r"^job/t.qomn:(\d+):13: warning: (.*) \[omitted-picture]", done.stderr, re.M
    )
    equal([int(line) for line, _ in warnings], list(range(1, len(cases) + 1)))
    for (target, reason), (_, message) in zip(cases.items(), warnings, strict=True):
        contains(message, reason)
        contains(Page(done.stdout).text, f"Picture left out: Plan, {target}")
    contains(markdown("![Plan](absent.png)"), "Picture left out: Plan, absent.png")


def test_pictures_have_a_limit_in_all():
    write("a.png", png(3, 2).ljust(2**23))
    done = toolc("report", source("![](a.png)\n" * 6), 1)
    equal((done.stdout.count("data:image/png"), done.stderr.count("32 MiB")), (4, 1))


def test_a_source_with_no_folder_has_no_pictures():
    write("a.png", png(3, 2))
    text = Path(source("![](a.png)")).read_text()
    for name in "-", "/dev/stdin":
        done = toolc("report", "-x", "qomn", name, 1, stdin=text)
        equal(embedded(done.stdout), [])
        contains(done.stderr, ":1:9: warning", "has no folder")
    done = run("sh", "-c", "toolc report -x qomn /dev/stdin 1 < t.qomn")
    contains(done.stderr, "has no folder")


def write_job():
    """A plan that calls another in a folder below it, where each has its own `a.png`."""
    write("job/a.png", png(1, 1))
    write("job/lib/a.png", png(2, 2))
    inner = comment("![](a.png) ![](../a.png)") + "let y = 2 * x;" + outputs("y")
    write("job/lib/inner.qomn", design(inner, name="plan_inner"))
    outer = comment("![](a.png)") + "let b = plan_inner(x); let y = b.y;" + outputs("y")
    return write("job/t.qomn", 'use "lib/inner.qomn";\n' + design(outer))


def test_a_used_file_has_its_own_folder():
    done = toolc("report", write_job(), 1)
    equal([data for _, data in embedded(done.stdout)], [png(1, 1), png(2, 2)])
    contains(done.stderr, "job/lib/inner.qomn:3:20: warning: the picture `../a.png`")


def test_ir_cannot_name_another_folder():
    ir = toolc("emit", Path(write_job()).resolve(), "--mlir-print-debuginfo").stdout
    contains(ir, "/job/lib/inner.qomn")
    beside = toolc("report", write("job/t.mlir", ir), 1).stdout
    equal(beside, toolc("report", "job/t.qomn", 1).stdout)
    done = toolc("report", write("elsewhere/t.mlir", ir), 1)
    equal(embedded(done.stdout), [])
    contains(done.stderr, "elsewhere/t.mlir:", "[omitted-picture]")


def test_the_hash_covers_the_pictures():
    text = Path(source("![](img/a.png) ![](./img/a.png)")).read_bytes()
    for picture in png(1, 1), png(2, 2):
        write("img/a.png", picture)
        shown = Page(toolc("report", "t.qomn", 1).stdout).text
        whole, *listed = re.findall(r"\b[0-9a-f]{64}\b", shown)
        equal(listed, [hashlib.sha256(each).hexdigest() for each in (text, picture)])
        equal(whole, hashlib.sha256("".join(f"{each}\n" for each in listed).encode()).hexdigest())
        contains(shown, f"{listed[1]} img/a.png")


def test_in_a_browser():
    asked = []

    class Listener(BaseHTTPRequestHandler):
        def log_message(self, *_):
            asked.append(self.path)

    with HTTPServer(("127.0.0.1", 0), Listener) as server, Browser() as browser:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}"
        write("a.svg", SVG % f'<script>fetch("{url}/script")</script><image href="{url}/image"/>')
        write("big.png", png(4000, 6000))
        table = "\n".join("|" + f" {cell} |" * 30 for cell in ("heading", "-", "1234.5678"))
        blocks = ["![](a.svg)", "![](big.png)", f"![]({url}/b.png)", "w" * 400, "    " + "c" * 400]
        toolc(
            "report", source("\n\n".join([*blocks, table, ">" * 30 + " deep"])), 1, "-o", "s.html"
        )
        browser.open(Path("s.html").resolve().as_uri())
        equal(browser.evaluate("[...document.images].map(each => each.naturalWidth)"), [40, 4000])
        for media, width in ("screen", 320), ("screen", 1400), ("print", 657):
            size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
            browser.call("Emulation.setDeviceMetricsOverride", **size)
            browser.call("Emulation.setEmulatedMedia", media=media)
            edge = "document.querySelector('header').getBoundingClientRect().right + 1"
            beyond = f"[...document.querySelectorAll('header *, .prose, .prose *')].filter(each => each.getBoundingClientRect().right > {edge} || each.scrollWidth > each.clientWidth + 1 && each.clientWidth).map(each => each.tagName)"
            equal(browser.evaluate(beyond), [], (media, width))
            box = browser.evaluate("document.images[1].getBoundingClientRect().toJSON()")
            assert box["height"] < 500 and abs(box["width"] / box["height"] - 2 / 3) < 0.01, box

        # The page's own policy stops what escaping might miss.
        browser.evaluate(f"""document.body.insertAdjacentHTML("beforeend", '<img src="{url}/c.png" onerror="window.ran = 1">');
            document.images[2].addEventListener("error", () => (window.failed = true))""")
        browser.wait_for("window.failed")
        equal(browser.evaluate("window.ran ?? 0"), 0)
        server.shutdown()
    equal(asked, [])


main()

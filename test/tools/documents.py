# RUN: %python %s
"""What surrounds a sheet: its title, its title block, its pages and its PDF."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from beams import BEAM
from harness import NO_LEAK_CHECK, contains, equal, main, run, toolc, write
from pages import Page, facts_of, pages_of
from plans import PUMP, design, outputs, power

ODD = '"; } </style><b>\\41 & é'


def markdown(*arguments):
    toolc("report", *arguments, "-o", "sheet.md")
    return Path("sheet.md").read_text()


def fields(*pairs):
    return [word for pair in pairs for word in ("--field", pair)]


def boxes(html, kind):
    block = re.search(f"<dl class={kind}>(.*?)</dl>", html, re.DOTALL)[1]
    return re.findall("<dt>(.*?)</dt><dd>(.*?)</dd>", block)


def test_the_title_comes_from_the_plan():
    body = design(outputs("x"), name="plan_floor_beam")
    for comment, title in [
        ("", "Floor Beam"),
        ("/// It spans.\n", "Floor Beam"),
        ("/// # Joist *J1* <b> of 2*3*4 #\n/// It spans.\n", "Joist J1 &lt;b&gt; of 2*3*4"),
    ]:
        html = toolc("report", write("t.qomn", comment + body), 1).stdout
        contains(html, f"<title>{title}</title>", f"<h1>{title}</h1>")
        equal("<p>It spans.</p>" in html, bool(comment))
    assert markdown("t.qomn", 1).startswith("# Joist J1 &lt;b&gt; of 2\\*3\\*4\n\nIt spans.\n")
    equal(toolc("plans", "t.qomn").stdout.split("\n")[1], "  It spans.")


def test_a_long_introduction_follows_the_verdict():
    def order(*lines):
        comment = "".join(f"/// {line}\n" for line in lines)
        html = toolc("report", write("t.qomn", comment + design(outputs("x"))), 1).stdout
        return re.findall("One|Two|Three|Checked by|Inputs", Page(html).text)

    above, below = ["Checked by", "Inputs"], ["One", "Two"]
    equal(order("# T", "", "One", "Two", "", "Three"), [*below, *above, "Three"])
    equal(order("One", "- Two"), ["One", *above, "Two"])
    equal(order("One", "| Two |", "|-|", "| Three |")[-2:], ["Two", "Three"])
    for first in "One " + "long " * 200, "One ![](a.png)", "## One", "[One][a]":
        equal(order(first, "", "Two", "", "[a]: https://example.com"), [*above, *below])


def test_the_title_block():
    given = fields(
        "Project=North wing", "Rev = B", "checked by=CD", "Rule=a=b", "Client=", "Date=1 May"
    )
    html = toolc("report", PUMP, 500, 100, *given).stdout
    equal(
        boxes(html, "fields"),
        [("Project", "North wing"), ("Rev", "B"), ("Rule", "a=b"), ("Client", "")],
    )
    equal(
        boxes(html, "sign"),
        [("Prepared by", ""), ("Date", "1 May"), ("Checked by", "CD"), ("Date", "")],
    )
    equal([key for key, _ in boxes(html, "basis")], ["Standard", "Source", "Note"])
    html = toolc("report", PUMP, 500, 100, *fields("Designed by=AB", "Date approved=2 May")).stdout
    equal(
        boxes(html, "sign")[::2], [("Designed by", "AB"), ("Checked by", ""), ("Approved by", "")]
    )
    equal(boxes(html, "sign")[5], ("Date", "2 May"))
    contains(
        markdown(PUMP, 500, 100, *given),
        "- **Project**: North wing\n- **Rev**: B\n",
        "- **Checked by**: CD\n",
    )

    html = toolc("report", PUMP, 500, 100, *fields(f"Project={ODD}", f"{ODD}=x")).stdout
    equal((Page(html).text.count(ODD), html.count("</style>")), (2, 1))


def test_refusals():
    for flags, reason in [
        (fields("North wing"), "KEY=TEXT"),
        (fields("=x"), "KEY=TEXT"),
        (["--digits", 3, "--decimals", 3], "not both"),
        (["--digits", 0], "--digits"),
        (["--paper", "a3"], "--paper"),
        (["-o", "sheet.docx"], "`.html`, `.pdf` or `.md`"),
        (["-o", "none/sheet.pdf"], "cannot write"),
    ]:
        contains(toolc("report", PUMP, 500, 100, *flags, status=2).stderr, reason)
    done = toolc("report", PUMP, 500, 100, "--paper", "a4", "-o", "sheet.md")
    contains(done.stderr, "[ignored-flag]")


def test_digits_and_paper():
    contains(markdown(PUMP, 500, 100, "--digits", 7), f"{power(500, 100):.7g} HP")
    assert "size: A4" not in toolc("report", PUMP, 500, 100).stdout
    contains(toolc("report", PUMP, 500, 100, "--paper", "a4").stdout, "size: A4")


def environment(**settings):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("LC_", "TOOLC_BROWSER"))}
    return {**inherited, "LANG": "C", **settings}


def test_a_pdf():
    steps = "".join(f"let y{i} = sqrt(x + {i}) / 3;" for i in range(60))
    write("t.qomn", f"/// # Long {ODD}\n" + design(steps + outputs("y0")))
    title = f"Long {ODD}"
    command = ["report", "t.qomn", 2, *fields(f"Project=Wing {ODD}", "Checked by=CD")]
    with tempfile.TemporaryDirectory(dir="/tmp") as scratch:
        done = toolc(*command, "-o", "a.pdf", env=environment(TMPDIR=scratch))
        equal((done.stderr, os.listdir(scratch)), ("", []))
    facts, pages = facts_of("a.pdf"), pages_of("a.pdf")
    equal((facts["Title"], facts["Tagged"]), (title, "yes"))
    contains(facts["Page size"], "(A4)")
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        assert page.startswith(f"{title} Wing {ODD} "), page
        assert page.endswith(f"page {number} of {len(pages)}"), page
        # Signatures and provenance are on the first page, so they are never left alone.
        equal(("Checked by" in page, "computed by toolc" in page), (number == 1,) * 2)
    fonts = run("pdffonts", "a.pdf").stdout.split("\n")[2:-1]
    assert fonts and all(line.split()[-5] == "yes" for line in fonts), fonts
    outline = run("pdftohtml", "-xml", "-stdout", "-i", "a.pdf").stdout.split("<outline>", 1)[1]
    contains(outline, ">Long ", ">Inputs<")

    toolc(*command, "-o", "b.PDF", "--paper", "a4")
    assert "CreationDate" not in facts
    equal(Path("a.pdf").read_bytes() == Path("b.PDF").read_bytes(), True)


def test_a_pdf_on_the_locales_paper():
    os.mkdir("locales")
    run("localedef", "-i", "en_US", "-f", "ISO-8859-1", "locales/en_US")
    # glibc's `newlocale` never frees its copy of LOCPATH.
    settings = environment(LOCPATH=os.path.abspath("locales"), LC_PAPER="en_US", **NO_LEAK_CHECK)
    # A design that fails is still printed.
    toolc("report", write("t.qomn", BEAM), 9, 20, "-o", "a.pdf", env=settings, status=3)
    contains(facts_of("a.pdf")["Page size"], "(letter)")
    contains(pages_of("a.pdf")[0], "Deflection", "page 1 of")


def fake_browser(code, name="my browser"):
    """A program that notes its process and its arguments, and then runs `code`."""
    start = "import json, os, sys, time\nopen('started.tmp', 'w').write('\\n'.join([str(os.getpid()), *sys.argv[1:]]))\nos.rename('started.tmp', 'started')"
    os.chmod(write(f"bin/{name}", f"#!{sys.executable}\n{start}\n{code}"), 0o755)
    return os.path.abspath(f"bin/{name}")


def answering(result):
    """Code that gives `result` for every call."""
    return f"""unread = b""
while more := os.read(3, 1 << 20):
    *calls, unread = (unread + more).split(b"\\0")
    for call in calls:
        os.write(4, json.dumps({{"id": json.loads(call)["id"], "result": {result!r}}}).encode() + b"\\0")"""


def check_nothing_is_left():
    process, *arguments = Path("started").read_text().split("\n")
    (profile,) = [each.split("=")[1] for each in arguments if each.startswith("--user-data-dir=")]
    equal((Path(profile).parent.exists(), Path("/proc", process).exists()), (False, False))
    equal("--no-sandbox" in arguments, os.geteuid() == 0)
    equal(Path("sheet.pdf").read_text(), "old")
    os.remove("started")
    equal(sorted(os.listdir()), ["bin", "sheet.pdf"])


def test_finding_a_browser():
    command = [shutil.which("toolc"), "report", PUMP, 500, 100, "-o", "sheet.pdf"]
    settings = environment(PATH=os.path.abspath("bin"))
    said = run(*command, env=settings, status=2).stderr
    contains(said, "[no-browser]", "apt install chromium", "TOOLC_BROWSER")
    equal(os.listdir(), [])

    reply = {"product": "Chrome/120.0.1", "data": "%PDF-1.4", "eof": True}
    fake_browser(answering(reply), "microsoft-edge")
    contains(run(*command, env=settings).stderr, "Chromium 131", "[old-browser]")
    equal(Path("sheet.pdf").read_text(), "%PDF-1.4")
    for named in "absent", "/", "microsoft-edge --flag":
        said = run(*command, env={**settings, "TOOLC_BROWSER": named}, status=2).stderr
        contains(said, f"`TOOLC_BROWSER` is `{named}`", "[no-browser]")
    said = run(*command, env={**settings, "TOOLC_PRINT_SECONDS": "soon"}, status=2).stderr
    contains(said, "`TOOLC_PRINT_SECONDS` takes")


def test_a_browser_that_fails():
    write("sheet.pdf", "old")
    for code, seconds, *reasons in [
        ("sys.exit('libnss3.so is missing')", 600, "status 1", "it said: libnss3.so is missing"),
        ("os.kill(os.getpid(), 15)", 600, "signal: terminated"),
        ("os.write(4, b'hello\\0'); time.sleep(600)", 600, "DevTools protocol"),
        (answering({"data": "nothing", "eof": True}), 600, "no PDF"),
        ("time.sleep(600)", 3, "no answer within 3 seconds"),
    ]:
        settings = environment(TOOLC_BROWSER=fake_browser(code), TOOLC_PRINT_SECONDS=str(seconds))
        done = toolc("report", PUMP, 500, 100, "-o", "sheet.pdf", env=settings, status=2)
        contains(done.stderr, "my browser", "[print-failed]", *reasons)
        check_nothing_is_left()


def test_a_signal_leaves_nothing():
    write("sheet.pdf", "old")
    settings = environment(TOOLC_BROWSER=fake_browser("time.sleep(600)"))
    command = ["env", "--default-signal", "toolc", "report", PUMP, "5", "1", "-o", "sheet.pdf"]
    for how in signal.SIGINT, signal.SIGTERM:
        with subprocess.Popen(command, env=settings) as process:
            while not Path("started").exists():
                assert process.poll() is None
                time.sleep(0.02)
            process.send_signal(how)
        equal(process.returncode, -how)
        check_nothing_is_left()


main()

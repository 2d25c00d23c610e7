# RUN: %python %s
"""`toolc batch`, on the files that people save."""

import os
import random
import resource
import signal
import subprocess
import time
from pathlib import Path

from harness import contains, equal, main, toolc, write
from plans import PUMP, outputs, plan, power, table


def test_batch():
    rows = [(100 + i * 7, 50 + i) for i in range(1203)]
    write("in.csv", "P_psi,Q_gpm\n" + "".join(f"{p},{q}\n" for q, p in rows))
    contains(
        toolc("batch", PUMP, "--input", "in.csv", "eff=0.8", "-o", "out.csv", status=3).stderr,
        "502 of 1203",
    )
    results = table(Path("out.csv").read_text())
    equal(list(results[0]), ["P_psi", "Q_gpm", "HP_req", "HP_max", "status", "message"])
    for (flow, pressure), row in zip(rows, results, strict=True):
        good = (repr(power(flow, pressure, 0.8)), "ok")
        equal((row["HP_req"], row["status"]), good if flow <= 5000 else ("", "assertion_failed"))


def test_batch_cells():
    text = 'note, q_gpm ,P_psi,eff\r\n"a,""b""\nc",500,100,\r\n\r\n=1+1,x,100,1\r\n,,1,1\r\nz,1,1,0\r\n'
    results = table(
        toolc("batch", PUMP, "--input", write("in.csv", text.encode("utf-16")), status=3).stdout
    )
    equal([row["status"] for row in results], ["ok", "type_error", "missing_input", "math_error"])
    equal([row["note"] for row in results[:2]], ['a,"b"\nc', "'=1+1"])
    equal(float(results[0]["HP_req"]), power(500, 100))
    contains(results[1]["message"], "line 5", "Q_gpm")


def test_batch_keeps_the_old_output_on_failure():
    write("out.csv", "old")
    write("in.csv", 'Q_gpm,P_psi\n1,2\n"open')
    contains(
        toolc("batch", PUMP, "--input", "in.csv", "-o", "out.csv", status=2).stderr,
        "in.csv:3",
        "[invalid-csv]",
    )
    equal(Path("out.csv").read_text(), "old")
    contains(
        toolc("batch", PUMP, "--input", "in.csv", "-o", "in.csv", status=2).stderr, "overwrite"
    )


def batch(content, *flags, status=0, source=PUMP):
    return toolc("batch", source, "--input", write("in.csv", content), *flags, status=status)


def test_saved_forms_give_the_clean_results():
    expected = [power(1234.5, 1000, 0.75), power(500, 100.25), power(2000, 80, 0.07)]
    clean = "Q_gpm,P_psi,eff\n1234.5,1000,0.75\n500,100.25,0.7\n2000,80,0.07\n"
    european = clean.replace(",", ";").replace(".", ",")
    forms = [
        *[
            (clean.replace("\n", end).replace("eff", "eff,año").encode(encoding), ",.")
            for end in ("\n", "\r\n", "\r")
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252")
        ],
        (b"\xfe\xff" + clean.encode("utf-16-be"), ",."),
        (clean.replace(",", "\t").encode("utf-16"), "\t."),
        (european.replace(";", "\t"), "\t,"),
        (european, ";,"),
        (clean.replace(",", ";"), ";."),
        ("sep=;\r\n" + european, ";,"),
        ("sep=|\n" + clean.replace(",", "|"), "|."),
        ("Pumps, rev. 2;;\n;;\n\n" + european.replace("\n", ";;\n;;;;\n"), ";,"),
        ('"Study; with Q_gpm",,\n' + clean.rstrip(), ",."),
        (
            ' EFF ,x, p_psi,Q_GPM\n75%,"a,\nb",1E+03,"1,234.5"\n,6" pipe, 100.25 ,500\n7 %,,80,"2,000"\n',
            ",.",
        ),
        ("Q_gpm;P_psi;eff\n1.234,5;1,00E+03;75,0%\n500;100,25\n2.000;80;7%\n", ";,"),
        ("Q_gpm;P_psi;eff\n1\u00a0234,5;1 000;,75\n500;100,25;\n2'000;+80;0,07\n", ";,"),
        ('Q_gpm,P_psi,eff\n"1234,5",1000,"0,75"\n500,"100,25",\n2000,80,7%\n', ",,"),
    ]
    for content, (separator, mark) in forms:
        text = batch(content).stdout
        equal(text.startswith("sep="), str(content).startswith("sep="))
        rows = table(text.removeprefix(f"sep={separator}\n"), separator)
        equal(
            [row["HP_req"] for row in rows], [repr(x).replace(".", mark) for x in expected], content
        )
        assert "" not in rows[0] and None not in rows[0], content


def test_an_unclear_mark_stops_the_run():
    for content in 'Q_gpm,P_psi\n"1,234",5\n', "Q_gpm\tP_psi\n1,234\t5\n":
        contains(
            batch(content, "-o", "out.csv", status=2).stderr, "in.csv:2", "`1,234`", "--decimal"
        )
        assert not Path("out.csv").exists()
        contains(batch(content, "--decimal", ".").stdout, repr(power(1234, 5)))
        contains(batch(content, "--decimal", ",").stdout, repr(power(1.234, 5)).replace(".", ","))
    contains(batch("Q_gpm;P_psi\n1.234;5\n", status=2).stderr, "--decimal")
    contains(batch("Q_gpm\n1,234\n", "P_psi=5", status=2).stderr, "--decimal")
    contains(batch("Q_gpm\n1,5\n", "P_psi=5").stdout, repr(power(1.5, 5)).replace(".", ","))
    # The other columns outvote this one, in which `2.000` would be two thousand.
    mixed = "Q_gpm;P_psi;eff\n1.200,5;1.5;0.5\n2.000;2.5;0.5\n"
    contains(batch(mixed, status=2).stderr, "in.csv:3", "`2.000`", "--decimal")
    # What settles it may come much later; so may what shows a guess to be wrong.
    filler = "1\t1\n" * 400000
    contains(batch(f"Q_gpm\tP_psi\n1,234\t5\n{filler}0.5\t1\n").stdout[:200], repr(power(1234, 5)))
    contains(batch(f"Q_gpm\tP_psi\n{filler}0,5\t1\n", status=2).stderr, "in.csv:400002")


def test_a_bad_cell_fails_only_its_row():
    cells = ["12 kg", "#DIV/0!", "1,2,3", "1,5", "1e999", "nan", "0x10", "1..2", "--1", "TRUE"]
    content = (
        "P_psi\tQ_gpm\n1.5\t2.5\n" + "".join(f"1\t{cell}\n" for cell in cells) + "1\t2\t3\n1\t2\n"
    )
    first, *bad, last = table(batch(content, status=3).stdout, "\t")
    equal([first["status"], last["status"]], ["ok", "ok"])
    for line, row in enumerate(bad, 3):
        equal((row["status"], row["HP_req"]), ("type_error", ""))
        contains(row["message"], f"line {line}, column {'C' if row is bad[-1] else 'B'}")


def test_types_and_text():
    source = write("t.qomn", plan(outputs("n", "on", "s"), "n: i64, on: bool, s: str"))
    content = 'n,on,s,@note\n"9,007,199,254,740,993",TRUE,=cmd(),-5\n1E+02,0,-a+b, +1+1\n'
    equal(
        batch(content, source=source).stdout.splitlines(),
        [
            "input_n,input_on,input_s,'@note,n,on,s,status,message",
            "\"9,007,199,254,740,993\",TRUE,'=cmd(),-5,9007199254740993,true,'=cmd(),ok,",
            "1E+02,0,'-a+b,' +1+1,100,false,'-a+b,ok,",
        ],
    )


def test_flags_and_refusals():
    content = "Q_gpm;P_psi;año\n1;2;x\n"
    contains(batch(content.encode("utf-16-le"), "--encoding", "utf-16le").stdout, "año;HP_req")
    contains(batch(b"Q\0", status=2).stderr, "--encoding")
    contains(batch(content, "--delimiter", "tab", status=3).stderr, "Q_gpm needs a value")
    for mark in "o5.-":
        declared = f"sep={mark}\n{content}"
        contains(batch(declared, status=2).stderr, ":1: ", f"`{mark}` cannot separate cells")
        contains(batch(declared, "--delimiter", ";").stdout, "año;HP_req")
    contains(batch(b"PK\3\4", status=2).stderr, "workbook")
    contains(batch("\n,,\n", status=2).stderr, "empty")
    contains(batch("Q_gpm,P_psi,P_psi\n", status=2).stderr, "two columns")
    contains(batch("Q_gpm,P_psi,Eff (max)\n1,2,3\n").stderr, "`Eff (max)`", "[unused-column]")
    batch(content.encode("cp1252"), "-o", "out.csv")
    assert Path("out.csv").read_bytes().startswith("Q_gpm;P_psi;año".encode("utf-8-sig"))


def test_other_code_pages_get_a_warning():
    for text, encoding in ("Насос", "cp1251"), ("消防泵", "gbk"):
        content = f"Q_gpm,P_psi,tag\n1,2,a\n1,2,{text}\n".encode(encoding)
        contains(batch(content).stderr, ":3: ", "[doubtful-encoding]")
        contains(
            batch(b"Q_gpm,P_psi,tag\n" + b"1,2,a\n" * 10**5 + content[22:]).stderr, ":100002: "
        )
        equal(batch(content, "--encoding", "windows-1252").stderr, "")
    equal(batch("Q_gpm,P_psi,tag\n1,2,«été» ação ————\n".encode("cp1252")).stderr, "")


def test_blocks_and_threads_change_nothing():
    pick = random.Random(1).choice
    notes = ["", "plain", '6" pipe', '"a\r\nb"', '"say ""x,y"""', '"\n\n\n"']
    rows = [(i % 4000 + 0.5, pick(notes)) for i in range(120000)]
    content = "Q_gpm,note\r\n" + "".join(f"{q},{note}\r\n" for q, note in rows) + "x,señal\r\n"
    one, many = (
        batch(content.encode("cp1252"), "P_psi=3", "--threads", n, status=3).stdout for n in (1, 5)
    )
    assert one == many
    *good, last = table(one)
    equal([float(row["HP_req"]) for row in good], [power(q, 3) for q, _ in rows])
    equal(last["note"], "señal")
    contains(last["message"], f"line {content.count(chr(10))},")


def test_a_kill_or_a_full_disk_leaves_the_old_file():
    write("out.csv", "old")
    rows = "Q_gpm,P_psi\n" + "1.5,2\n" * 400000
    command = ["toolc", "batch", PUMP, "--input", "-", "-o", "out.csv"]
    for how in signal.SIGTERM, signal.SIGKILL:
        with subprocess.Popen(command, stdin=subprocess.PIPE) as process:
            process.stdin.write(rows.encode())
            while len(os.listdir()) == 1:
                time.sleep(0.01)
            process.send_signal(how)
            equal(process.wait(), -how)
        equal(Path("out.csv").read_text(), "old")
        equal(len(os.listdir()), 1 if how == signal.SIGTERM else 2)

    def shrink_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20))

    done = toolc(*command[1:], stdin=rows, preexec_fn=shrink_disk, status=2)
    contains(done.stderr, "cannot write `out.csv`")
    equal((Path("out.csv").read_text(), len(os.listdir())), ("old", 2))
    contains(batch(rows, "-o", "/dev/full", status=2).stderr, "no space left")


main()

# RUN: %python %s
"""The files that a source names after `use` and `from`."""

import json
import os
from pathlib import Path

from harness import contains, diagnose, equal, main, toolc, write
from plans import design, outputs

COLUMNS = "name: str, W: f64(cm^3), n: i64, ok: bool"
READS = """let W: f64(cm^3) = lookup(t.W, k); let n = lookup(t.n, k); let ok = lookup(t.ok, k);"""
CLEAN = "name,W,n,ok\nIPE 200,220.6,2,true\nHEB é,1234.5,3,false\n"


def with_table(path="t.csv"):
    return design(f'table t({COLUMNS}) from "{path}";\n{READS}' + outputs("W", "n", "ok"), "k: str")


def results(*arguments, **options):
    response = json.loads(toolc("run", *arguments, **options).stdout)
    return [output["value"] for output in response["outputs"].values()]


def errors(source):
    return [each for each in diagnose("t.qomn", source) if each["severity"] == "error"]


def test_tables_as_people_save_them():
    write("t.qomn", with_table())
    for content in [
        CLEAN,
        CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
        CLEAN.replace("\n", "\r").encode("cp1252"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace(",", ", ").rstrip(),
        "name;W;n;ok\nIPE 200;220,6;2;WAHR\nHEB é;1.234,5;3;FALSCH\n",
        "sep=:\n" + CLEAN.replace(",", ":"),
        'Sections,,,,\n\n OK ,N,note,w,Name\nTRUE,2,"a, ""b""\nc",220.6,IPE 200\n,,,,\n'
        'FALSE,3.0,,"1,234.5","HEB é"\n\n',
        "name,W [mm^3],n,ok\nIPE 200,220600,2,true\nHEB é,1234500,3,false\n",
        "name,W (mm³),n,ok\nIPE 200,220600,2,true\nHEB é,1.2345 L,3,false\n",
    ]:
        write("t.csv", content)
        equal(results("t.qomn", "HEB é"), [1234.5, 3, False], content)


def test_percentages():
    write("t.csv", "x,rate,share,rate_pct\n1,6.5%,6.5%,6.5%\n")
    body = 'table t(x: f64, rate: f64(%), share: f64, rate_pct: f64) from "t.csv";'
    body += (
        "let a: f64(%) = band(t.rate, x); let b = band(t.share, x); let c = band(t.rate_pct, x);"
    )
    equal(results(write("t.qomn", design(body + outputs("a", "b", "c"))), 1), [6.5, 0.065, 6.5])


def test_a_bad_table_is_a_located_error():
    header = "name,W,n,ok\n"
    for content, line, column, message in [
        (header + "a,1,2,true\nb,,2,true\n", 3, 3, "this row has no value for `W`"),
        (header + "a,1,2\n", 2, 6, "this row has no value for `ok`"),
        (header + " ,1,2,true\n", 2, 1, "this row has no value for `name`"),
        (header + '"é,\n",n/a,2,true\n', 3, 3, "`n/a`"),
        (header + "a,1,2.5,true\n", 2, 5, "a whole number"),
        (header + "a,1 kg,2,true\n", 2, 3, "kg"),
        (header + "a,1e999,2,true\n", 2, 3, "finite"),
        (header + "a,1,2,maybe\n", 2, 7, "true or false"),
        (header + "a,1,2,true,9\n", 2, 12, "beyond the header's 4 columns"),
        (header + 'a,"1,234",2,true\n', 2, 3, "does not settle whether the mark in `1,234`"),
        (header + 'a,1,2,"true\n', 2, 7, "a quoted cell is never closed"),
        (header, 1, 1, "no rows"),
        ("", 1, 1, "the table is empty"),
        (
            "Title\nname,Wpl,n,ok\na,1,2,true\n",
            2,
            1,
            "no column `W`; the columns are `name`, `Wpl`",
        ),
        ("name,W,W,n,ok\n", 1, 1, "two columns are called `W`"),
        ("name,W [kg],n,ok\na,1,2,true\n", 1, 1, "`W [kg]`"),
        (b"PK\3\4", 1, 1, "the workbook is damaged"),
        (CLEAN.encode("utf-16-le"), 1, 1, "NUL"),
    ]:
        write("t.csv", content)
        [error] = errors(with_table())
        equal(
            [error[key] for key in ("name", "file", "line", "column")],
            ["invalid-table-file", "t.csv", line, column],
            content,
        )
        contains(error["message"], message)
        assert "--" not in error["message"], error
        equal((error["notes"][0]["file"], error["notes"][0]["line"]), ("t.qomn", 3))

    write("t.csv", header + "a,x,2,true\n" * 500)
    equal(len(errors(with_table())), 10)
    os.truncate("t.csv", (64 << 20) + 1)
    contains(errors(with_table())[0]["message"], "limit of 64 MiB")


def test_a_long_table():
    write("t.csv", "name,W,n,ok\n" + "".join(f"S{i},{i}.5,{i},true\n" for i in range(100_000)))
    equal(results(write("t.qomn", with_table()), "S99998"), [99998.5, 99998, True])


def test_paths_are_relative_to_the_source():
    write("data/t.csv", CLEAN)
    write("lib/sections.qomn", f'table t({COLUMNS}) from "../data/t.csv";')
    source = 'use "lib/sections.qomn";\n' + design(READS + outputs("W"), "k: str")
    write("t.qomn", source)
    equal(results("-x", "qomn", "-", "IPE 200", stdin=source), [220.6])
    equal(results("../t.qomn", "IPE 200", cwd="data"), [220.6])
    write("-", CLEAN)
    equal(results(write("t.qomn", with_table("-")), "IPE 200", stdin="")[0], 220.6)


def test_what_is_no_file():
    write("sections.csv", CLEAN)
    os.mkdir("folder")
    os.mkfifo("pipe")
    for path, message, note in [
        ("Sections.csv", "no such file", "did you mean `sections.csv`?"),
        (r"folder\\t.csv", "no such file", "folders are separated by `/`"),
        ("folder", "it is a folder", None),
        ("pipe", "it is not a regular file", None),
        ("", "not the name of a file", None),
    ]:
        for source in with_table(path), f'use "{path}";\n' + design(outputs("x")):
            [error] = errors(source)
            equal((error["name"], error["file"]), ("unreadable-include", "t.qomn"))
            contains(error["message"], message)
            equal([each["message"] for each in error["notes"]], [note] if note else [])


def test_no_command_overwrites_an_included_file():
    write("rows.csv", "k\nIPE 200\n")
    write("lib.qomn", f'table t({COLUMNS}) from "t";')
    write("t.qomn", 'use "lib.qomn";\n' + design(READS + outputs("W"), "k: str"))
    write("t", CLEAN)
    os.symlink("t", "link")
    for command in [
        ["batch", "t.qomn", "--input", "rows.csv"],
        ["sweep", "t.qomn", "k=IPE 200"],
        ["report", "t.qomn", "k=IPE 200"],
        ["emit", "t.qomn"],
        ["build", "t.qomn", "--emit", "obj", "--force"],
    ]:
        for output in "t", "link":
            contains(
                toolc(*command, "-o", output, status=2).stderr, "would overwrite the input `t`"
            )
            equal(Path("t").read_text(), CLEAN)


def test_a_broken_include_does_not_stop_the_formatter():
    write("lib.qomn", "plan_a( {")
    write("t.qomn", 'use  "lib.qomn";use "gone.qomn";')
    toolc("fmt", "t.qomn")
    equal(Path("t.qomn").read_text(), 'use "lib.qomn";\nuse "gone.qomn";\n')


main()

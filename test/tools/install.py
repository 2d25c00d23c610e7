# RUN: %python %s
# UNSUPPORTED: sanitizers
"""An installed toolc, after its folder has been moved."""

import os
import re
import shutil
from pathlib import Path

from harness import ROOT, contains, equal, main, run, toolc, write


def install():
    run("cmake", "--install", os.environ["TOOLC_BUILD"], "--prefix", "first")
    prefix = Path(shutil.move("first", "moved")).resolve()
    os.environ["PATH"] = f"{prefix}/bin:/usr/bin:/bin"
    return prefix, prefix / "share/doc/toolc/examples"


def test_commands():
    prefix, examples = install()
    contains(toolc("plan_pump_sizing", 500, 100).stdout, "41.666685109340946")
    toolc("build", write("a.math", "2^70"), "-o", "a")
    equal(run("./a").stdout, f"{2**70}\n")
    toolc("build", examples / "libc.omm", "-o", "b")
    equal(run("./b").stdout, toolc(examples / "libc.omm").stdout)
    for name in "p", "p.so", "p.wasm":
        toolc("build", examples / "pump.qomn", "-o", name)
    contains(run("./p", 500, 100).stdout, "41.666685109340946")

    page = run("groff", "-man", "-Tutf8", "-ww", "-P-cbou", prefix / "share/man/man1/toolc.1")
    equal(page.stderr, "")
    contains(page.stdout, "toolc sweep", "--deny-warnings")
    script = '. "$0"; COMP_WORDS=(toolc "$@"); COMP_CWORD=$#; _toolc; echo "${COMPREPLY[*]}"'
    for words, expected in {
        "sw": "sweep",
        "sweep --su": "--summary",
        "emit --stage l": "llvm",
        "run plan_vol": "plan_voltage_drop",
    }.items():
        completion = prefix / "share/bash-completion/completions/toolc"
        equal(run("bash", "-c", script, completion, *words.split()).stdout.strip(), expected)
    script = '_arguments() { print -l -- "$@" }; words=(toolc sweep --su) CURRENT=3; . "$0"'
    contains(
        run("zsh", "-c", script, prefix / "share/zsh/vendor-completions/_toolc").stdout,
        "*--summary[Print",
    )


def test_hosts():
    prefix, examples = install()
    flags = ["-DCMAKE_CXX_COMPILER=clang++-22", "-DCMAKE_CXX_FLAGS=-fsanitize=thread"]
    run(
        "cmake",
        "-GNinja",
        "-S",
        examples / "host",
        "-B",
        "host",
        f"-DCMAKE_PREFIX_PATH={prefix}",
        *flags,
    )
    run("cmake", "--build", "host")
    equal(run("host/host").stdout.splitlines(), [f"{335 * n} inches" for n in (1, 2, 3, 4)])

    found = run(
        "pkg-config", "--cflags", "--libs", prefix / "lib/pkgconfig/toolc.pc"
    ).stdout.split()
    # The host holds a second LLVM.
    other = ["-Wl,--no-as-needed", "-L/usr/lib/llvm-22/lib", "-lLLVM", f"-Wl,-rpath,{prefix}/lib"]
    run(
        "gcc",
        "-std=c99",
        "-pedantic",
        "-Werror",
        examples / "host/formula.c",
        *other,
        *found,
        "-o",
        "formula",
    )
    equal(run("./formula").stdout, "125.664\n")
    exported = run("nm", "-D", "--defined-only", "-j", prefix / "lib/libtoolc.so").stdout.split()
    declared = re.findall(r"(toolc_\w+)\(", (ROOT / "api/include/toolc/toolc.h").read_text())
    equal(set(exported), set(declared) - {"toolc_batch", "toolc_callback", "toolc_formula"})


def files_built_from():
    """The system's libraries and headers that go into what is installed, according to ninja."""

    def ninja(*words):
        return run("ninja", "-C", build, "-t", *words).stdout

    build = Path(os.environ["TOOLC_BUILD"])
    products = [build / "bin/toolc", build / "bin/toolc-opt", build / "lib/libtoolc.so"]
    products = [str(path.resolve().relative_to(build.resolve())) for path in products]
    products += [f"lib/toolc/{path.name}" for path in build.glob("lib/toolc/*.a")]
    words = set(ninja("commands", "-s", *products).split())
    files = {word for word in words if re.fullmatch(r"/usr/.*\.(a|so[.\d]*)", word)}
    names = {word[2:] for word in words if re.fullmatch(r"-l[\w+-]+", word)}
    names |= {word.removeprefix("-static-lib") for word in words if word.startswith("-static-lib")}
    files |= {run("clang++-22", f"-print-file-name=lib{name}.a").stdout.strip() for name in names}
    objects = [word for word in ninja("inputs", *products).split() if word.endswith(".o")]
    files |= set(re.findall(r"^ +(/usr/.*)", ninja("deps", *objects), re.MULTILINE))
    paths = {Path(name).resolve() for name in files}
    return [path for path in paths if not path.is_relative_to(ROOT)]


def test_the_licences_page_lists_what_is_linked():
    documents = install()[0] / "share/doc/toolc"
    page = (documents / "docs/licences.md").read_text()
    listed = set(re.findall(r"`(\S+-dev)`", "".join(re.findall(r"^\|.*", page, re.MULTILINE))))
    owners = run("dpkg-query", "--search", *files_built_from()).stdout
    equal(sorted(listed), sorted({line.split(":")[0] for line in owners.splitlines()}))
    for package in listed:
        contains((documents / f"licences/{package}.txt").read_text().lower(), "copyright")


main()

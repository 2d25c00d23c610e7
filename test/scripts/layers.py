# RUN: %python %s
"""The layer check passes this tree, and finds each kind of breach in a small one."""

import os
import shutil
import sys
from pathlib import Path

from harness import ROOT, contains, equal, main, run, write

SCRIPT = ROOT / "scripts" / "layers.py"


def test_this_tree():
    links = Path(os.environ["TOOLC_BUILD"]) / "links.txt"
    contains(links.read_text(), "driver/ passes/\n", "passes/ MLIR")
    equal(run(sys.executable, SCRIPT, ROOT, links).stdout, "The layers hold.\n")


def findings(files, links=""):
    shutil.rmtree("tree", ignore_errors=True)
    write("tree/languages/qomn/CMakeLists.txt", "toolc_language(qomn DIALECT plan)")
    write("tree/languages/omm/CMakeLists.txt", "toolc_language(omm DIALECT nod)")
    for name, text in files.items():
        write(f"tree/{name}", text)
    done = run(sys.executable, SCRIPT, "tree", write("links.txt", links), status=None)
    equal(done.stderr, "")
    return done.stdout if done.returncode else ""


def test_includes():
    for user, used, reason in [
        ("driver/A.cpp", "frontend/B.h", ""),
        ("frontend/A.h", "driver/B.h", "driver/ is above frontend/"),
        ("workbench/batch/A.cpp", "tools/toolc/Console.h", "tools/ is above workbench/"),
        ("languages/omm/A.cpp", "languages/qomn/B.h", "it belongs to qomn"),
        ("languages/omm/host/A.cpp", "dialects/nod/B.h", ""),
        ("languages/omm/host/A.cpp", "dialects/plan/B.h", "it belongs to qomn"),
        ("dialects/nod/A.td", "dialects/common/B.td", ""),
        ("dialects/common/A.cpp", "dialects/nod/B.h", "it belongs to omm"),
        ("passes/A.cpp", "dialects/nod/B.h", "it belongs to omm"),
        ("workbench/sheet/A.cpp", "languages/qomn/B.h", ""),
        ("tools/toolc/commands/Sweep.cpp", "languages/qomn/B.h", ""),
        ("tools/toolc/commands/Run.cpp", "languages/qomn/B.h", "it belongs to qomn"),
        ("tools/toolc/commands/Run.cpp", "languages/Linked.h", ""),
        ("runtime/plan/A.cpp", "llvm/ADT/StringRef.h", "neither LLVM nor MLIR"),
        ("backend/A.cpp", "mlir/IR/Value.h", "does not use MLIR"),
        ("table/A.cpp", "runtime/plan/B.h", "only runtime/support"),
        ("runtime/plan/A.cpp", "../../driver/B.h", "from the root"),
    ]:
        found = findings({user: f'\n#include "{used}"\n'})
        equal(bool(found), bool(reason), (user, used, found))
        contains(found, reason, f"{user}:2: " if reason else "")


def test_links():
    equal(findings({}, "driver/ passes/\nlanguages/omm/ dialects/nod/\n"), "")
    for link in "driver/ languages/omm/", "runtime/expr/ LLVMSupport", "passes/ dialects/plan/":
        contains(findings({}, link), "CMakeLists.txt: may not link")


def test_comparisons():
    for line in "unit.is(omm::language())", 'language->info.name == "omm"', 'all.find("omm")':
        contains(findings({"driver/A.cpp": line}), "driver/A.cpp:1: this asks for omm by name")
        equal(findings({"languages/omm/A.cpp": line}), "")
    equal(findings({"workbench/A.cpp": "unit.is(qomn::language())"}), "")


main()

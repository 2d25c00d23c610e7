"""Measures toolc beside its peers, and prints the results section of docs/benchmarks.md.

A suite's docstring is its heading, and then any text that introduces its tables.
"""

import contextlib
import importlib
import sys
import tempfile

from measure import HERE

sys.path.append(str(HERE.parent / "support"))

SUITES = sorted(path.stem for path in (HERE / "suites").glob("*.py"))

for name in sys.argv[1:] or SUITES:
    if name not in SUITES:
        sys.exit(f"bench: the suites are {', '.join(SUITES)}")
    suite = importlib.import_module(f"suites.{name}")
    print(f"\n### {suite.__doc__.strip()}")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        suite.run()

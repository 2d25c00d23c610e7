"""Measures toolc beside its peers, and prints a Markdown table for each suite."""

import contextlib
import importlib
import sys
import tempfile

from measure import HERE

SUITES = sorted(path.stem for path in (HERE / "suites").glob("*.py"))

for name in sys.argv[1:] or SUITES:
    if name not in SUITES:
        sys.exit(f"bench: the suites are {', '.join(SUITES)}")
    suite = importlib.import_module(f"suites.{name}")
    print(f"\n### {suite.__doc__}\n\n| Work | toolc | Peer | Its time | Ratio | Target |")
    print("|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        suite.run()

"""Fails for each row of a Diagnostics.def that no test's output showed.

usage: diagnostic_coverage.py SOURCE_ROOT SHOWN_FOLDER

ctest runs this after lit, whose tests leave a file in SHOWN_FOLDER for each diagnostic that
a command printed. A name that only stands in the text of a test does not count.
"""

import re
import sys
from pathlib import Path

root, shown = map(Path, sys.argv[1:])
folders = [path for path in root.glob("[!.]*/") if not path.name.startswith("build")]
tables = sorted(table for folder in folders for table in folder.rglob("Diagnostics.def"))
failures = [] if tables else [f"{root} holds no Diagnostics.def"]
for table in tables:
    for row in re.split(r"^TOOLC_DIAGNOSTIC\(", table.read_text(), flags=re.MULTILINE)[1:]:
        name = row.split('"')[1]
        if not (shown / name).exists():
            failures.append(f"{table.relative_to(root)}: no test's output shows `{name}`")
sys.exit("\n".join(failures) or None)

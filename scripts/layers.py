#!/usr/bin/env python3
"""Checks that includes and links keep to the layers of docs/architecture.md.

usage: layers.py ROOT LINKS

LINKS, which CMake writes, has a line for each library that a target links: the
target's folder, and then the library's folder or, if it is not ours, its name.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Lowest first. A folder may use only those before it.
LAYERS = [
    "runtime",
    "dialects",
    "passes",
    "backend",
    "table",
    "frontend",
    "driver",
    "languages",
    "workbench",
    "api",
    "tools",
]
# What may use a language's own files, beside that language.
CLIENTS = {
    "workbench/": ["qomn"],
    # The C API has functions that configure these two.
    "api/": ["qomn", "mathexpr"],
    # The commands for plans. PLAN_COMMANDS says which files those are.
    "tools/toolc/": ["qomn"],
    "tools/toolc-docs/": ["qomn", "omm", "mathexpr"],
}
# What may ask whether a unit is a plan, or include QOMN from tools/toolc.
PLAN_COMMANDS = re.compile(
    r"workbench/|tools/toolc/((Plan|Row|Table)Flags|serve/|commands/(Batch|Plans|Report|Serve|Sweep)\.)"
)
INCLUDE = re.compile(r'^\s*(?:#\s*)?include\s+["<]([^">]+)[">]')
SUFFIXES = {".cpp", ".h", ".hpp", ".def", ".td"}


def parts_of(path: str) -> tuple[str, str]:
    """The layer of a path, and the folder within that, if any."""
    layer, _, rest = path.partition("/")
    return layer, rest.partition("/")[0] if "/" in rest else ""


def objection(user: str, used: str, owners: dict[str, str]) -> str | None:
    """Why the file or folder `user` may not use `used`. `owners` maps dialects to languages."""
    (layer, part), (used_layer, used_part) = parts_of(user), parts_of(used)
    if used_layer not in LAYERS:
        if layer == "runtime" and re.match("llvm|mlir", used, re.IGNORECASE):
            return "the runtime uses neither LLVM nor MLIR"
        if layer in ("backend", "table") and re.match("mlir", used, re.IGNORECASE):
            return f"{layer}/ does not use MLIR"
        return None
    if LAYERS.index(used_layer) > LAYERS.index(layer):
        return f"{used_layer}/ is above {layer}/"
    if layer == "table" and used_layer != layer and not used.startswith("runtime/support/"):
        return "table/ uses only runtime/support"

    owner = {"languages": used_part, "dialects": owners.get(used_part)}.get(used_layer)
    own = {"languages": part, "dialects": owners.get(part)}.get(layer)
    if not owner or owner == own or user == "languages/":
        return None
    if any(user.startswith(folder) and owner in names for folder, names in CLIENTS.items()):
        is_command = user.startswith("tools/toolc/") and not user.endswith("/")
        if not is_command or PLAN_COMMANDS.match(user):
            return None
    return f"it belongs to {owner}"


def comparisons(path: str, line: str, languages: list[str]) -> Iterator[str]:
    """The languages that a line asks for by name, where it may not."""
    for name in languages:
        asks = rf'\b{name}::language\(\)|[=!]= "{name}"|"{name}" [=!]=|\bfind\w*\("{name}"\)'
        is_own = path.startswith(f"languages/{name}/")
        if (
            re.search(asks, line)
            and not is_own
            and not (name == "qomn" and PLAN_COMMANDS.match(path))
        ):
            yield name


def check(root: Path, links: list[tuple[str, str]]) -> Iterator[str]:
    owners = {
        dialect[1]: path.parent.name
        for path in root.glob("languages/*/CMakeLists.txt")
        if (dialect := re.search(r"\bDIALECT (\w+)", path.read_text()))
    }
    languages = [path.parent.name for path in root.glob("languages/*/CMakeLists.txt")]

    for file in sorted(path for layer in LAYERS for path in (root / layer).rglob("*")):
        path = file.relative_to(root).as_posix()
        if file.suffix not in SUFFIXES or "/grammar/" in path:
            continue
        for number, line in enumerate(file.read_text().splitlines(), 1):
            for name in comparisons(path, line, languages):
                yield f"{path}:{number}: this asks for {name} by name; ask for a trait instead"
            if not (include := INCLUDE.match(line)):
                continue
            used = include[1]
            if ".." in used.split("/"):
                yield f"{path}:{number}: spell {used} from the root"
            elif reason := objection(path, used, owners):
                yield f"{path}:{number}: may not include {used}: {reason}"

    for user, used in links:
        if parts_of(user)[0] in LAYERS and (reason := objection(user, used, owners)):
            yield f"{user}CMakeLists.txt: may not link {used}: {reason}"


def main() -> int:
    root, listing = map(Path, sys.argv[1:])
    links = {(user, used) for user, used in map(str.split, listing.read_text().splitlines())}
    findings = list(check(root, sorted(links)))
    print("\n".join(findings) or "The layers hold.")
    return bool(findings)


if __name__ == "__main__":
    sys.exit(main())

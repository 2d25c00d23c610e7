"""Runs every file under test/ that has RUN lines. `Inputs` folders hold their data."""

# ruff: noqa: F821 (lit defines `config` and `lit_config`)
import os
import shlex
import shutil

import lit.formats

config.name = "toolc"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".test", ".mlir", ".qomn", ".omm", ".mathexpr", ".py"]
config.excludes = ["Inputs", "bench", "fuzz", "support", "lit.cfg.py", "diagnostic_coverage.py"]
config.test_source_root = os.path.join(config.source_root, "test")
config.test_exec_root = os.path.join(config.build_root, "test")

config.environment["PATH"] = os.pathsep.join(
    [
        os.path.join(config.build_root, "bin"),
        os.path.join(config.build_root, "test", "bin"),
        os.path.join(config.test_source_root, "support"),
        config.llvm_tools,
        os.environ["PATH"],
    ]
)
config.environment["PYTHONPATH"] = os.path.join(config.test_source_root, "support")
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
config.environment["TOOLC_ROOT"] = config.source_root
config.environment["TOOLC_SANITIZE"] = config.sanitize
config.environment["TOOLC_BUILD"] = config.build_root
config.environment["LC_ALL"] = "C.UTF-8"

# Tests note here the diagnostics that they see, which `diagnostic_coverage.py` then reads.
shown = os.path.join(config.test_exec_root, "shown-diagnostics")
shutil.rmtree(shown, ignore_errors=True)
os.makedirs(shown)
config.environment["TOOLC_SHOWN_DIAGNOSTICS"] = shown

expect = [config.python, os.path.join(config.test_source_root, "support", "expect.py")]
if "update" in lit_config.params:
    expect.append("--update")
config.substitutions.append(("%expect", shlex.join(expect)))
config.substitutions.append(("%python", config.python))
# `./dev test` installs scripts/packages/python-test.txt here.
cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
peers = os.path.join(cache, "toolc", "venv-test", "bin", "python")
config.substitutions.append(("%with_peers", shlex.quote(peers)))
config.substitutions.append(("%root", config.source_root))
config.substitutions.append(("%examples", os.path.join(config.source_root, "examples")))
if config.sanitize:
    config.available_features.add("sanitizers")

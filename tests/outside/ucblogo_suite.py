#!/usr/bin/env python3
"""Runs Berkeley Logo's own unit tests, and loads the programs from its books.

usage: ucblogo_suite.py TRIGLOT CHECKOUT [FLAG...]

CHECKOUT is a copy of https://github.com/jrincayc/ucblogo-code. Nothing in it is changed. Each suite runs
alone, so one that cannot be loaded does not hide the others. Exits 1 if anything fails for a reason other
than a feature that triglot says it does not support.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SECONDS = 120
RESULT = re.compile(r"^(Tests\.\S+?)\.\.\.\s.*?\b(Ok|Failed|Error)$", re.MULTILINE | re.DOTALL)
TEST_LIST = re.compile(r'make\s+"Tests\.\w+\s+\[(.*?)\]', re.IGNORECASE | re.DOTALL)
LOAD = re.compile(r'^load\s+"(\S+)\s*$', re.IGNORECASE | re.MULTILINE)


def run(command: list[str], folder: Path) -> tuple[str, str]:
    """Gives the output, and the first line of the error if there was one."""
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          timeout=SECONDS, check=False)
    problem = (done.stderr.splitlines() or [f"exit status {done.returncode}"])[0]
    return done.stdout, problem if done.returncode else ""


def test_names(suite: Path) -> list[str]:
    listed = TEST_LIST.search(re.sub(r";.*", "", suite.read_text(errors="replace")))
    return listed.group(1).split() if listed else []


def run_suites(triglot: list[str], folder: Path) -> list[tuple[str, str]]:
    """Gives each test's name, and why it did not pass: empty if it did."""
    harness = (folder / "UnitTests.lg").read_text()
    results = []
    for suite in LOAD.findall(harness):
        (folder / "one-suite.lg").write_text(LOAD.sub("", harness) + f'\nload "{suite}\nRunAll\n')
        output, problem = run([*triglot, "one-suite.lg"], folder)
        verdicts = dict(RESULT.findall(output))
        for name in test_names(folder / suite):
            verdict = verdicts.get(name, problem or "did not run")
            results.append((name, "" if verdict == "Ok" else verdict))
    return results


def load_programs(triglot: list[str], folder: Path) -> list[tuple[str, str]]:
    """The folder also holds Pascal programs, which are input for one of the Logo ones."""
    return [(path.name, run([*triglot, "--lang", "logo", path.name], folder)[1])
            for path in sorted(folder.iterdir())
            if re.search(r"^to ", path.read_text(errors="replace"), re.MULTILINE | re.IGNORECASE)]


def report(results: list[tuple[str, str]], success: str) -> bool:
    failures = [(name, reason) for name, reason in results if reason]
    for name, reason in failures:
        print(f"{name}: {reason}")
    print(f"{len(results) - len(failures)} of {len(results)} {success}")
    return bool(results) and all("is not supported" in reason for _, reason in failures)


def main() -> int:
    if len(sys.argv) < 3:
        print(__doc__, file=sys.stderr)
        return 2
    triglot = [str(Path(sys.argv[1]).resolve()), *sys.argv[3:]]
    with tempfile.TemporaryDirectory() as scratch:
        tests, programs = (shutil.copytree(Path(sys.argv[2], name), Path(scratch, name))
                           for name in ("tests", "csls"))
        tests_pass = report(run_suites(triglot, Path(tests)), "tests pass")
        programs_load = report(load_programs(triglot, Path(programs)), "programs load")
    return 0 if tests_pass and programs_load else 1


if __name__ == "__main__":
    sys.exit(main())

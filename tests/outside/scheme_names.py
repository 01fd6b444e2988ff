#!/usr/bin/env python3
"""Checks that every name in a list is bound in Scheme, has help, and loads.

The list has one name on each line, and lines that start with # are comments.
Exits 1 if any name fails.
"""

import argparse
import re
import subprocess
import sys
from pathlib import Path


def ask(triglot: Path, entries: list[str]) -> tuple[str, str]:
    """What the REPL answers, and what it complains of."""
    done = subprocess.run(
        [str(triglot), "--lang", "scheme"], input="\n".join(entries) + "\n",
        capture_output=True, encoding="utf-8", check=False, timeout=120)
    if done.returncode not in (0, 1):
        sys.exit(f"triglot ended with status {done.returncode}\n{done.stderr}")
    return done.stdout, done.stderr


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("triglot", type=Path)
    parser.add_argument("names", type=Path)
    options = parser.parse_args()
    triglot = options.triglot.resolve()
    lines = options.names.read_text(encoding="utf-8").splitlines()
    names = sorted({line for line in lines if line and line[0] != "#"})

    bound, _ = ask(triglot, [
        f"(if (environment-bound? system-global-environment '{name}) '{name})"
        for name in names])
    faults = [f"not bound: {name}"
              for name in sorted(set(names) - set(bound.split()))]
    # A library procedure is compiled when it is first mentioned.
    _, errors = ask(triglot, [*names, *(f",help {name}" for name in names)])
    faults += [report.splitlines()[0]
               for report in re.split(r"\n(?=\S)", errors.strip())
               if report and "is a keyword" not in report]

    print(*faults, f"{len(names)} names, {len(faults)} faults", sep="\n")
    return 1 if faults or not names else 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Checks that each program of ecraven/r7rs-benchmarks gives its right answer.

The repeat counts are divided down, and a program whose data file is missing is
skipped. The checkout is only read. Exits 1 if any program fails.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

NAME_DEFINITION = '(define (this-scheme-implementation-name) "triglot")\n'
# The first datum of an input, after any comments, is the repeat count.
REPEAT_COUNT = re.compile(r"\A((?:\s|;.*\n)*)(\d+)")


def listed_names(checkout: Path) -> list[str]:
    """The programs that the suite's own script runs.

    It leaves out the unfinished read0, which no Scheme can pass: that program
    compares lists of results with the symbol `error`.
    """
    script = checkout / "bench"
    text = script.read_text(encoding="utf-8") if script.is_file() else ""
    groups = re.findall(r'^\w+_BENCHMARKS="([^"$]*)"', text, re.MULTILINE)
    return sorted(" ".join(groups).split())


def lower_count(data: str, divisor: int) -> str:
    return REPEAT_COUNT.sub(
        lambda found: found[1] + str(max(1, int(found[2]) // divisor)), data)


def missing_files(checkout: Path, data: str) -> list[str]:
    return [path for path in re.findall(r'"(inputs/[^"]+)"', data)
            if not any(checkout.glob(path + "*"))]


def whole_program(checkout: Path, name: str) -> str:
    program, common, postlude = (
        (checkout / "src" / f"{part}.scm").read_text(encoding="utf-8")
        for part in (name, "common", "common-postlude"))
    return "\n".join([program, NAME_DEFINITION, common, postlude])


def run(command: list[str], program: str, data: str, checkout: Path,
        seconds: float) -> tuple[bool, str]:
    """Whether the answer was right, and the time taken or the trouble."""
    with tempfile.TemporaryDirectory() as folder:
        place = Path(folder)
        shutil.copytree(checkout / "inputs", place / "inputs")
        (place / "outputs").mkdir()
        (place / "program.scm").write_text(program, encoding="utf-8")
        try:
            done = subprocess.run(
                [*command, "program.scm"], input=data, cwd=place, check=False,
                capture_output=True, encoding="utf-8", timeout=seconds)
        except subprocess.TimeoutExpired:
            return False, f"no answer in {seconds:g} s"
    results = re.findall(r"^\+!CSVLINE!\+.*,(.*)$", done.stdout, re.MULTILINE)
    if done.returncode != 0 or not results or "INCORRECT" in done.stdout:
        return False, (done.stderr or done.stdout)[:500].strip()
    return True, f"{float(results[-1]):.3f} s"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("triglot", type=Path)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("names", nargs="*", help="run only these programs")
    parser.add_argument("--divide", type=int, default=100,
                        help="divide each repeat count by this")
    parser.add_argument("--seconds", type=float, default=300,
                        help="the time allowed for each program")
    options = parser.parse_args()
    checkout = options.checkout.resolve()
    command = [str(options.triglot.resolve()), "--memory-limit", "4096"]
    names = options.names or listed_names(checkout)
    if not names:
        parser.error(f"{checkout} is not a checkout of the suite")

    counts = {"right": 0, "FAILED": 0, "skipped": 0}
    for name in names:
        data = (checkout / "inputs" / f"{name}.input").read_text("utf-8")
        if missing := missing_files(checkout, data):
            verdict, detail = "skipped", f"there is no {missing[0]}"
        else:
            right, detail = run(command, whole_program(checkout, name),
                                lower_count(data, options.divide), checkout,
                                options.seconds)
            verdict = "right" if right else "FAILED"
        counts[verdict] += 1
        print(f"{name:12} {verdict:8} {detail}", flush=True)
    print(", ".join(f"{count} {verdict}" for verdict, count in counts.items()))
    return 1 if counts["FAILED"] else 0


if __name__ == "__main__":
    sys.exit(main())

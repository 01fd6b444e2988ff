#!/usr/bin/env python3
"""Checks `triglot compare` on case files that give each program twice.

One case has `args: --scope lexical` and the other `args: --scope dynamic`.
The report must hold both expected outputs, and a divergence if they differ.
Each repair that it offers is applied, and run under both policies.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from contextlib import chdir
from dataclasses import dataclass
from pathlib import Path
from typing import Any

POLICIES = ("lexical", "dynamic")


@dataclass
class Case:
    title: str
    policy: str = ""
    program: str = ""
    out: str = ""
    err: str = ""


def read_cases(path: Path) -> list[Case]:
    cases: list[Case] = []
    part = ""
    for line in path.read_text(encoding="utf-8").splitlines(keepends=True):
        if line.startswith("=== "):
            cases.append(Case(line[4:].strip()))
            part = "program"
        elif line.startswith("--- "):
            part = line[4:].strip()
        elif part == "program" and line.startswith("args: --scope "):
            cases[-1].policy = line.split()[2]
        elif part in ("program", "out", "err"):
            setattr(cases[-1], part, getattr(cases[-1], part) + line)
    return cases


def pair_cases(cases: list[Case]) -> list[dict[str, Case]]:
    pairs: dict[str, dict[str, Case]] = {}
    for case in cases:
        pairs.setdefault(case.program, {})[case.policy] = case
    return [pair for pair in pairs.values() if set(pair) == set(POLICIES)]


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, stdin=subprocess.DEVNULL, text=True,
                          capture_output=True, timeout=120, check=False)


def side_faults(side: Any, case: Case) -> list[str]:
    faults = []
    if side["output"].rstrip() != case.out.rstrip():
        faults.append(f"{case.policy} printed {side['output']!r}")
    message = side["error"]["message"] if side["error"] else ""
    wanted = case.err.strip()
    if bool(message) != bool(wanted) or wanted not in message:
        faults.append(f"{case.policy} ended with {message!r}")
    return faults


def repair_faults(triglot: Path, file: Path, repair: Any,
                  case: Case) -> list[str]:
    lines = case.program.splitlines()
    for change in repair["lines"]:
        lines[change["line"] - 1] = change["after"]
    file.write_text("\n".join(lines) + "\n", encoding="utf-8")
    faults = []
    for policy in POLICIES:
        result = json.loads(run(triglot, file, "--json", "--sandbox",
                                "--scope", policy).stdout)
        if result["error"] or result["output"].rstrip() != case.out.rstrip():
            faults.append(f"'{repair['advice']}' fails under {policy} scope")
    return faults


def faults_of(triglot: Path, file: Path, pair: dict[str, Case]) -> list[str]:
    result = run(triglot, "compare", file, "--format", "json")
    if result.returncode not in (0, 1):
        return [f"status {result.returncode}: {result.stderr.strip()}"]
    report = json.loads(result.stdout)
    faults = [fault for policy in POLICIES
              for fault in side_faults(report[policy], pair[policy])]
    differ = len({(case.out.rstrip(), case.err.strip())
                  for case in pair.values()}) > 1
    if differ and (report["same"] or report["divergence"] is None):
        faults.append("the results differ, but no divergence is reported")
    if result.returncode != (0 if report["same"] else 1):
        faults.append(f"status {result.returncode} contradicts `same`")
    for repair in report["repairs"]:
        faults += repair_faults(triglot, file, repair, pair[repair["keeps"]])
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("triglot", type=Path)
    parser.add_argument("cases", type=Path, nargs="+",
                        help="files named like NAME.scm.cases")
    parser.add_argument("--show", action="store_true",
                        help="print each text report too")
    options = parser.parse_args()
    triglot = options.triglot.resolve()
    paths = [path.resolve() for path in options.cases]

    checked = failed = 0
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for path in paths:
            file = Path("program" + path.suffixes[-2])
            for pair in pair_cases(read_cases(path)):
                case = pair["lexical"]
                file.write_text(case.program, encoding="utf-8")
                if options.show:
                    print("===", case.title.removesuffix(" (lexical)"))
                    print(run(triglot, "compare", file).stdout)
                faults = faults_of(triglot, file, pair)
                for fault in faults:
                    print(f"{path.name}: {case.title}: {fault}")
                checked += 1
                failed += bool(faults)
    print(f"{checked - failed} of {checked} programs pass")
    return 0 if checked and not failed else 1


if __name__ == "__main__":
    sys.exit(main())

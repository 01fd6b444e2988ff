#!/usr/bin/env python3
"""Compares triglot with Racket on learners' own files.

Each folder given holds checkouts, one for each repository. A sample of each
one's files in #lang racket, racket/base or scheme is run in `racket`, and those
that print the same thing every time are then run in triglot. Programs run in
scratch copies, so the checkouts are only read. Exits 1 if triglot prints
something else with status 0 and no note.
"""

import argparse
import hashlib
import json
import random
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from itertools import zip_longest
from pathlib import Path

SUFFIXES = {".rkt", ".scm", ".ss"}
LANGUAGE = r"#lang (?:racket|racket/base|scheme)"
PLAIN_START = re.compile(rf"\ufeff?(?:\s|;.*\n)*{LANGUAGE}(?!\S)")
# DrRacket's editor format keeps each piece of the text in a byte string.
EDITOR_START = re.compile(
    rf'#reader\(lib"read.ss""wxme"\).*?#"{LANGUAGE}[" \\]', re.DOTALL)
# The network (a PLaneT module is downloaded), other programs, deleting, and
# paths outside the scratch copy.
UNSAFE = re.compile(
    r"\b(?:tcp|udp|ssl)-|\bnet/|web-server|\bplanet\s|racket/system|ffi/"
    r"|\((?:subprocess|system\*?|system\*?/exit-code|shell-execute)\s"
    r'|\(process\*?\s+"|\(process\*?/ports'
    r'|delete-file|delete-directory|rename-file|"(?:/tmp|/home|~)/')
FILE_NAME = re.compile(r'"([^"\n\\\0]{1,200}\.(?:rkt|scm|ss))\\?"')
MAY_VARY = re.compile(r"random|time|milliseconds")
MEMORY_BYTES = 2 << 30
OUTPUT_BYTES = 4 << 20

SAME = "same"
STOPS = "differ with an error"
NOTED = "differ with a note"
SILENT = "differ silently"
FAILS_ALIKE = "print the same and fail too"
FAILS_OTHERWISE = "do something else"


@dataclass
class Outcome:
    status: int | None  # None if it ran out of time.
    output: str
    complaint: str  # The first line on standard error.


class Answers:
    """What Racket did with each file: None if there is nothing to compare."""

    def __init__(self, cache: Path | None) -> None:
        self.cache = cache
        self.known: dict[str, Outcome | None] = {}
        if cache and cache.exists():
            for key, fields in json.loads(cache.read_text("utf-8")).items():
                self.known[key] = Outcome(**fields) if fields else None

    def save(self) -> None:
        if self.cache:
            self.cache.write_text(json.dumps(
                {key: asdict(answer) if answer else None
                 for key, answer in self.known.items()}, indent=1), "utf-8")


def decoded(data: bytes) -> str:
    """Loses nothing, so equal texts mean equal bytes."""
    return data.decode("utf-8", "surrogateescape")


def with_its_imports(file: Path) -> str:
    """The text of the file, and of each file that it names, and so on."""
    texts: dict[Path, str] = {}
    waiting = [file]
    while waiting:
        path = waiting.pop().resolve()
        if path not in texts and path.is_file():
            texts[path] = decoded(path.read_bytes())
            waiting += [path.parent / name
                        for name in FILE_NAME.findall(texts[path])]
    return "\n".join(texts.values())


def is_racket(file: Path) -> bool:
    if file.suffix not in SUFFIXES or not file.is_file():
        return False
    text = decoded(file.read_bytes())
    return bool(PLAIN_START.match(text) or EDITOR_START.match(text))


def sample(checkout: Path, size: int) -> list[Path]:
    """Paths within the checkout. A larger sample includes a smaller one."""
    files = sorted(file.relative_to(checkout)
                   for file in checkout.rglob("*") if is_racket(file))
    random.Random(checkout.name).shuffle(files)
    return sorted(files[:size])


def key_of(checkout: Path, file: Path) -> str:
    digest = hashlib.sha256((checkout / file).read_bytes()).hexdigest()
    return f"{checkout.name}/{file} {digest[:12]}"


@contextmanager
def scratch_copy(checkout: Path) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        yield shutil.copytree(checkout, Path(folder) / "copy", symlinks=True,
                              ignore=shutil.ignore_patterns(".git", "*.zo"))


def limit_resources() -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_FSIZE, (OUTPUT_BYTES, OUTPUT_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def run(command: list[str], file: Path, seconds: float) -> Outcome:
    # Files rather than pipes, so that the limit on size stops endless output.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        status: int | None
        try:
            status = subprocess.run(
                [*command, f"./{file.name}"], cwd=file.parent, check=False,
                stdin=subprocess.DEVNULL, stdout=output, stderr=errors,
                timeout=seconds, preexec_fn=limit_resources).returncode
        except subprocess.TimeoutExpired:
            status = None
        output.seek(0)
        errors.seek(0)
        return Outcome(status, decoded(output.read()),
                       decoded(errors.read()).strip().partition("\n")[0])


def is_worth_comparing(outcome: Outcome) -> bool:
    ended_by_itself = outcome.status is not None and outcome.status >= 0
    return ended_by_itself and 0 < len(outcome.output) < OUTPUT_BYTES // 4


def ask_racket(checkout: Path, files: list[Path],
               seconds: float) -> dict[Path, Outcome]:
    """The answers for those files that print the same thing on every run."""
    texts = {file: with_its_imports(checkout / file) for file in files}
    with scratch_copy(checkout) as copy:
        steady = {file: answer for file in files
                  if not UNSAFE.search(texts[file])
                  and is_worth_comparing(
                      answer := run(["racket"], copy / file, seconds))}
    # Two runs can agree by luck on a time or a random number.
    for suspects in (files, [file for file in files
                             if MAY_VARY.search(texts[file])]):
        # A new copy also shows up a program that prints its own path.
        with scratch_copy(checkout) as copy:
            for file in filter(steady.__contains__, suspects):
                first, again = steady[file], run(["racket"], copy / file, seconds)
                if (first.status, first.output) != (again.status, again.output):
                    del steady[file]
    return steady


def verdict_on(wanted: Outcome, got: Outcome) -> str:
    alike = got.output == wanted.output
    if wanted.status != 0:
        return FAILS_ALIKE if alike and got.status else FAILS_OTHERWISE
    if alike:
        return SAME
    if got.status != 0:
        return STOPS
    return NOTED if got.complaint else SILENT


def explanation(wanted: Outcome, got: Outcome) -> str:
    if got.status is None:
        return "out of time"
    if got.complaint:
        return got.complaint
    pairs = zip_longest(wanted.output.splitlines(keepends=True),
                        got.output.splitlines(keepends=True), fillvalue="")
    for number, (theirs, ours) in enumerate(pairs, 1):
        if theirs != ours:
            return f"line {number} is {ours[:80]!r}, not {theirs[:80]!r}"
    return f"status {got.status}, where Racket says: {wanted.complaint}"


def compare(checkout: Path, answers: Answers,
            options: argparse.Namespace) -> Counter[str]:
    keys = {file: key_of(checkout, file)
            for file in sample(checkout, options.per_repository)}
    if new := [file for file in keys if keys[file] not in answers.known]:
        steady = ask_racket(checkout, new, options.seconds)
        answers.known.update({keys[file]: steady.get(file) for file in new})
        answers.save()

    counts = Counter(sampled=len(keys))
    with scratch_copy(checkout) as copy:
        for file, key in keys.items():
            if not (wanted := answers.known[key]):
                continue
            # Racket compiles to machine code, so an interpreter gets longer.
            got = run([str(options.triglot.resolve())], copy / file,
                      4 * options.seconds)
            verdict = verdict_on(wanted, got)
            counts[verdict] += 1
            late_error = verdict == SAME and got.status != 0
            counts["late errors"] += late_error
            if options.list and (late_error or verdict not in (SAME, FAILS_ALIKE)):
                kind = "same, then an error" if late_error else verdict
                line = f"  [{kind}] {checkout.name}/{file}: {explanation(wanted, got)}"
                print(line.encode("utf-8", "replace").decode("utf-8"))
    return counts


def summary(counts: Counter[str], verdicts: list[str]) -> str:
    total = sum(counts[verdict] for verdict in verdicts)
    return f"{total} files: " + ", ".join(
        f"{counts[verdict]} {verdict}" for verdict in verdicts)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("triglot", type=Path)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--per-repository", type=int, default=50, metavar="N",
                        help="take at most this many files from each checkout")
    parser.add_argument("--cache", type=Path,
                        help="a JSON file that keeps Racket's answers")
    parser.add_argument("--seconds", type=float, default=4,
                        help="the time that Racket is allowed for each file")
    parser.add_argument("--list", action="store_true",
                        help="name each file that differs, and say how")
    options = parser.parse_args()
    checkouts = [path for folder in options.folders
                 for path in sorted(folder.iterdir()) if path.is_dir()]

    answers = Answers(options.cache)
    verdicts = [SAME, STOPS, NOTED, SILENT]
    total: Counter[str] = Counter()
    for checkout in checkouts:
        counts = compare(checkout, answers, options)
        print(f"{checkout.name}: {summary(counts, verdicts)}", flush=True)
        total += counts
    if not total["sampled"]:
        parser.error("these folders hold no checkouts with Racket files")
    print(f"\nSampled {total['sampled']} files from {len(checkouts)} repositories.")
    print(f"Racket prints steadily in {summary(total, verdicts)}")
    print(f"Of those that print the same, {total['late errors']} then end in an error.")
    print(f"Racket prints and then fails in {summary(total, [FAILS_ALIKE, FAILS_OTHERWISE])}")
    return 1 if total[SILENT] else 0


if __name__ == "__main__":
    sys.exit(main())

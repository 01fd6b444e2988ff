#!/usr/bin/env python3
"""Runs other people's files in one of Scheme's smaller dialects.

The folder holds checkouts, one for each repository. Files for Simply Scheme
and MIT Scheme are compared with a peer: Guile with the book's own library, or
`mit-scheme`. Only files that the peer runs to the end are counted. STk and
Gauche have no peer here, so their figure is how many files run to the end.
triglot is never told the dialect.
"""

import argparse
import re
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from racket_files import UNSAFE, decoded, run, scratch_copy, with_its_imports

SECONDS = 10

# Prints each top-level value, as triglot's --echo does.
GUILE_DRIVER = """
(read-enable 'case-insensitive)
(define arguments (command-line))
(define (run-file port read eval)
  (let ((form (read port)))
    (unless (eof-object? form)
      (let ((value (eval form (interaction-environment))))
        (unless (or (unspecified? value) (variable? value))
          (write value)
          (newline)))
      (run-file port read eval))))
(primitive-load (cadr arguments))
(run-file (open-input-file (caddr arguments)) read eval)
"""


@dataclass
class Dialect:
    sign: str  # A pattern that finds its files.
    flags: list[str]


DIALECTS = {
    "simply-scheme": Dialect(r"\((?:se|sentence|word|bf|butfirst|every) ", ["--echo"]),
    "mit": Dialect(r"\(declare |\(load (?:\(list|'\()", []),
    "stk": Dialect(r'\(provide "', []),
    "gauche": Dialect(r"\(use srfi", []),
}


def peer_for(dialect: str, library: Path | None, scratch: Path) -> list[str] | None:
    if dialect == "mit":
        load = '(begin (fluid-let ((load/suppress-loading-message? #t)) (load "$0")) (exit 0))'
        return ["sh", "-c", "mit-scheme --quiet --eval \"" + load.replace('"', '\\"') + '"']
    if dialect != "simply-scheme":
        return None
    if library is None:
        sys.exit("simply-scheme needs --library, the path of the book's simply.scm")
    driver = scratch / "driver.scm"
    driver.write_text(GUILE_DRIVER, "utf-8")
    return ["guile", "--no-auto-compile", str(driver), str(library.resolve())]


def files_of(checkout: Path, sign: str, must_repeat: bool) -> list[Path]:
    def is_wanted(file: Path) -> bool:
        text = decoded(file.read_bytes())
        return (bool(re.search(sign, text)) and "#lang" not in text
                and not (must_repeat and "(random" in text) and not UNSAFE.search(with_its_imports(file)))

    return sorted(file for file in checkout.rglob("*.scm") if file.is_file() and is_wanted(file))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("triglot", type=Path)
    parser.add_argument("dialect", choices=DIALECTS)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--library", type=Path, help="the simply.scm that comes with the book")
    options = parser.parse_args()
    dialect = DIALECTS[options.dialect]

    counted = agreeing = printing = 0
    with tempfile.TemporaryDirectory() as scratch, scratch_copy(options.folder) as copy:
        peer = peer_for(options.dialect, options.library, Path(scratch))
        for file in files_of(copy, dialect.sign, must_repeat=bool(peer)):
            wanted = run(peer, file, SECONDS) if peer else None
            if wanted and wanted.status != 0:
                continue
            got = run([str(options.triglot.resolve()), *dialect.flags], file, SECONDS)
            counted += 1
            printing += bool(wanted and wanted.output.strip())
            if got.status == 0 and (not wanted or got.output.split() == wanted.output.split()):
                agreeing += 1
            else:
                print(f"{file.relative_to(copy)}: {got.complaint or 'prints something else'}")
    if not counted:
        parser.error("this folder holds no such files")
    if peer:
        print(f"{agreeing} of {counted} files run and print as in the peer, where {printing} print something.")
    else:
        print(f"{agreeing} of {counted} files run to the end.")
    return 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Runs XLogo's example programs, unedited, and counts those that draw, in each language.

usage: xlogo_examples.py TRIGLOT CHECKOUT [PICTURES]

CHECKOUT is a copy of https://github.com/jblang/xlogo. Nothing in it is changed. The pictures are kept in the
folder PICTURES, if it is given.

A program draws if it raises no error, and leaves a picture with visible ink. Either it finishes, or it is still
running at the time limit, as an animation that never ends is. Any question that it asks is answered with 5. Exits 1
unless two in three draw in every language.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

SECONDS = 5
LIMIT_STATUS = 3
ANSWERS = "5\n" * 20
INK = re.compile(r"<g [^>]*>\n<(?!/g>)")

# These name no start-up command in their first line. The Portuguese ones mostly say in a comment what to type.
CALLS = {
    "en/misc/tree": "tree 100",
    "es/dentro/seguimiento": "seguimiento 10",
    "fr/animations/oscilloscope": "demarrer",
    "pt/arvore1": "arvore 150",
    "pt/arvore2": "arvore 60",
    "pt/calculadora": "tela",
    "pt/cubo1": "vai",
    "pt/cubo2": "vai",
    "pt/marienbad": "demarrer",
    "pt/molecule": "logo3d água mostrepolígono",
    "pt/piramide": "piramide",
    "pt/potencia1": "potencia",
    "pt/potencia2": "potencia",
    "pt/relogio": "relogio",
    "pt/velha": "jogo",
}


def verdict(triglot: str, program: Path, name: str, picture: Path) -> tuple[str, str]:
    """Gives how the program ended, and the message if it did not draw."""
    command = [triglot, str(program), "-o", str(picture), "--seed", "1", "--time-limit", str(SECONDS)]
    if name in CALLS:
        command += ["-e", CALLS[name]]
    picture.unlink(missing_ok=True)
    done = subprocess.run(command, cwd=picture.parent, input=ANSWERS, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True, timeout=20 * SECONDS, check=False)
    messages = done.stderr.replace(f"{program}:", "").splitlines() or [""]
    is_endless = done.returncode == LIMIT_STATUS and "time limit" in done.stderr
    if done.returncode != 0 and not is_endless and "nothing was drawn" not in done.stderr:
        return "refused" if "is not supported" in done.stderr else "failed", messages[0]
    if not picture.exists() or not INK.search(picture.read_text()) or "all the ink is invisible" in done.stderr:
        return "blank", messages[0]
    return "running" if is_endless else "finished", ""


def main() -> int:
    if len(sys.argv) not in (3, 4):
        print(__doc__, file=sys.stderr)
        return 2
    triglot = str(Path(sys.argv[1]).resolve())
    examples = Path(sys.argv[2], "examples").resolve()
    counts: dict[str, Counter[str]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        pictures = Path(sys.argv[3] if len(sys.argv) == 4 else scratch).resolve()
        pictures.mkdir(parents=True, exist_ok=True)
        for program in sorted(examples.rglob("*.lgo")):
            name = program.relative_to(examples).with_suffix("").as_posix()
            ending, message = verdict(triglot, program, name, pictures / f"{name.replace('/', '-')}.svg")
            counts.setdefault(name.split("/")[0], Counter())[ending] += 1
            if ending != "finished":
                print(f"{name}: {ending} {message}", flush=True)
    is_enough = bool(counts)
    for language, count in counts.items():
        drawn = count["finished"] + count["running"]
        print(f"{language}: {drawn} of {count.total()} draw: {count['finished']} finish and {count['running']} are "
              f"still running; {count['refused']} are refused by name, {count['failed']} fail, "
              f"{count['blank']} leave no picture")
        is_enough = is_enough and 3 * drawn >= 2 * count.total()
    return 0 if is_enough else 1


if __name__ == "__main__":
    sys.exit(main())

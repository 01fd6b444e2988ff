"""What the benchmark scripts share: their options, measuring a command, running each peer, and printing tables."""

import argparse
import os
import resource
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable


class Failure(SystemExit):
    """Unless it is caught, it ends the script with its message."""


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a whole number above 0")
    return int(text)


def built_program(text: str) -> Path:
    if not (os.path.isfile(text) and os.access(text, os.X_OK)):
        raise argparse.ArgumentTypeError(f"{text} is not a program; scripts/run builds build/triglot")
    return Path(text).resolve()


def options_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--triglot", type=built_program,
                        default=str(Path(__file__).resolve().parent.parent / "build/triglot"))
    parser.add_argument("--only", default="", help="run only the programs whose file names hold this")
    return parser


@dataclass(frozen=True)
class Measurement:
    seconds: float
    mebibytes: float
    output: str


@dataclass(frozen=True)
class Command:
    words: list[str]
    environment: tuple[tuple[str, str], ...] = ()
    output_file: Path | None = None  # Where it prints, if not to standard output.
    input: str = ""


def run_once(command: Command, folder: Path, weigh: bool) -> Measurement:
    """A child's peak memory starts at its parent's, so GNU time, which is small, does the weighing."""
    with tempfile.NamedTemporaryFile("r") as memory:
        prefix = ["/usr/bin/time", "-f", "%M", "-o", memory.name] if weigh else []
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        run = subprocess.run(prefix + command.words, cwd=folder, env=os.environ | dict(command.environment),
                             input=command.input, capture_output=True, text=True, timeout=120)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        if run.returncode != 0:
            raise Failure(f"{' '.join(command.words)} failed:\n{run.stderr}")
        seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        output = command.output_file.read_text() if command.output_file else run.stdout
        return Measurement(seconds, int(memory.read() or 0) / 1024, output.strip())


def measure(commands: dict[str, Command], folder: Path, runs: int) -> dict[str, Measurement]:
    """The commands take turns, so that a busy moment affects them alike. Each keeps its best time."""
    weighed = {name: run_once(command, folder, True) for name, command in commands.items()}
    best = {name: result.seconds for name, result in weighed.items()}
    for _ in range(runs - 1):
        for name, command in commands.items():
            best[name] = min(best[name], run_once(command, folder, False).seconds)
    return {name: Measurement(best[name], result.mebibytes, result.output) for name, result in weighed.items()}


def guile(program: Path, folder: Path, jit: bool) -> Command:
    compiled = folder / (program.stem + ".go")
    if not compiled.exists():
        subprocess.run(["guile", "-c", f'(compile-file "{program}" #:output-file "{compiled}")'],
                       check=True, capture_output=True)
    return Command(["guile", "-c", f'(load-compiled "{compiled}")'], () if jit else (("GUILE_JIT_THRESHOLD", "-1"),))


def ucblogo(program: Path, folder: Path) -> Command:
    """Debian's build prints to its window, so a driver sends the output to a file."""
    output, driver = folder / "ucblogo.out", folder / f"{program.stem}-driver.lg"
    driver.write_text(f'openwrite "|{output}| setwrite "|{output}| catch "error [load "|{program}|] '
                      "setwrite [] closeall bye\n")
    return Command(["xvfb-run", "-a", "ucblogo", str(driver)], output_file=output)


Peer = Callable[[Path, Path], Command]

SCHEME_PEERS: dict[str, tuple[str, Peer]] = {
    "Guile": ("guile", lambda program, folder: guile(program, folder, True)),
    "Guile, no JIT": ("guile", lambda program, folder: guile(program, folder, False)),
    "Petite": ("petite", lambda program, _: Command(["petite", "--script", str(program)])),
    "Chez": ("chezscheme", lambda program, _: Command(["chezscheme", "--script", str(program)])),
}
LOGO_PEERS: dict[str, tuple[str, Peer]] = {"UCBLogo": ("ucblogo", ucblogo)}


def installed(peers: dict[str, tuple[str, Peer]]) -> dict[str, Peer]:
    return {name: peer for name, (program, peer) in peers.items() if shutil.which(program)}


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))

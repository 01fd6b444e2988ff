"""Runs scripts/check-includes on small made-up projects, one for each kind of fault."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "check-includes"

# Each file, and what it includes.
Project = dict[str, str]

SOUND: Project = {
    "common/eval/eval.hpp": '<vector> <gmp.h> "common/core/core.hpp"',
    "common/vm/machine/machine.hpp": '"common/eval/eval.hpp"',
    "common/vm/native/pages.cpp": "<sys/mman.h>",
    "common/posix/files.hpp": "<unistd.h>",
    "scheme/front_end.hpp": '"scheme/reader/reader.hpp" "turtle/turtle.hpp"',
    "workbench/session/languages.cpp": '"scheme/front_end.hpp" "logo/front_end.hpp"',
    "workbench/views/view.hpp": '"workbench/session/session.hpp"',
    "workbench/cli/main.cpp": '<unistd.h> "common/posix/files.hpp" "workbench/views/view.hpp"',
    "tests/any_test.cpp": '<unistd.h> "scheme/front_end.hpp"',
}


def check(project: Project) -> tuple[int, str]:
    with tempfile.TemporaryDirectory() as root:
        for name, headers in project.items():
            path = Path(root, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("".join(f"#include {header}\n" for header in headers.split()))
        result = subprocess.run([sys.executable, SCRIPT, root], capture_output=True, text=True)
    return result.returncode, result.stdout + result.stderr


class CheckIncludes(unittest.TestCase):
    def refuses(self, additions: Project, complaint: str) -> None:
        status, output = check(SOUND | additions)
        self.assertEqual(status, 1)
        self.assertIn(complaint, output)

    def test_a_sound_project(self) -> None:
        self.assertEqual(check(SOUND), (0, ""))

    def test_an_empty_project(self) -> None:
        self.assertEqual(check({})[0], 1)

    def test_arrows(self) -> None:
        self.refuses({"common/a.cpp": '<map> "logo/a.hpp"'},
                     "common/a.cpp:2: includes logo/a.hpp: common may not use logo")
        self.refuses({"logo/a.cpp": "<scheme/front_end.hpp>"}, "logo may not use scheme")
        self.refuses({"turtle/a.cpp": '"logo/a.hpp"'}, "turtle may not use logo")
        self.refuses({"workbench/views/a.cpp": '"workbench/cli/a.hpp"'}, "views may not use workbench/cli")
        self.refuses({"workbench/session/a.cpp": '"workbench/views/a.hpp"'}, "may not use workbench/views")
        self.refuses({"include/triglot/a.hpp": '"common/a.hpp"'}, "include may not use common")

    def test_paths_that_would_hide_an_arrow(self) -> None:
        self.refuses({"logo/a.cpp": '"logo/../scheme/a.hpp"'}, "by its path from the root")
        self.refuses({"logo/a.cpp": '"a.hpp"'}, "by its path from the root")
        self.refuses({"workbench/other/a.cpp": ""}, "in none of the project's parts")

    def test_a_second_file_with_a_front_end(self) -> None:
        self.refuses({"workbench/cli/a.cpp": '"logo/front_end.hpp"'}, "may include a front end")

    def test_the_operating_system(self) -> None:
        self.refuses({"common/host/a.cpp": "<unistd.h>"}, "may include the system's headers")
        self.refuses({"workbench/views/a.cpp": '"common/posix/files.hpp"'}, "may use common/posix")

    def test_the_machine_in_the_textbook_engine(self) -> None:
        for folder in ("eval", "core", "scope"):
            self.refuses({f"common/{folder}/a.cpp": '"common/vm/a.hpp"'}, "may not use common/vm")

    def test_a_cycle_of_three(self) -> None:
        self.refuses({"logo/a/x.cpp": '"logo/b/x.hpp"', "logo/b/x.cpp": '"logo/c/x.hpp"',
                      "logo/c/x.cpp": '"logo/a/x.hpp"'}, "logo/a -> logo/b")

    def test_a_cycle_with_a_subfolder(self) -> None:
        self.refuses({"scheme/reader/a.cpp": '"scheme/front_end.hpp"'}, "scheme/reader -> scheme/*")

    def test_a_cycle_by_way_of_different_subfolders(self) -> None:
        self.refuses({"logo/a/p/x.cpp": '"logo/b/x.hpp"', "logo/b/x.cpp": '"logo/a/q/x.hpp"'},
                     "logo/a -> logo/b")

    def test_loose_files(self) -> None:
        self.assertEqual(check(SOUND | {f"turtle/{n}.hpp": "" for n in range(8)})[0], 0)
        self.refuses({f"turtle/{n}.hpp": "" for n in range(9)}, "turtle: it has 9 loose source files")


if __name__ == "__main__":
    unittest.main()

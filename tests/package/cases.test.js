// Every case file under tests/, on the installed command. tests/README.md gives their format.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { test } from "node:test";
import { filesUnder, packaged, root, run } from "./support.js";

const tidy = (text) => text.replace(/[ \t\r]+$/gm, "").trimEnd();

function casesIn(path) {
  return readFileSync(path, "utf8")
    .split(/(?<=^|\n)=== /)
    .slice(1)
    .map((block) => {
      const [, name, heading, program, out, err] =
        /^(.*)\n((?:(?:args|mode): .*\n)*)([^]*?)(?<=\n)--- out *\n?([^]*?)(?:(?<=\n)--- err *\n?([^]*))?$/.exec(
          block,
        );
      const words = (/^args: (.*)/m.exec(heading)?.[1].match(/'[^']*'|\S+/g) ?? []).map((word) =>
        word.replace(/^'(.*)'$/, "$1"),
      );
      return { name, words, isPiped: heading.includes("mode: repl"), program, out, err };
    });
}

for (const path of filesUnder("tests", /\.cases$/)) {
  test(relative(root, path), async () => {
    const extension = path.split(".").at(-2);
    const cases = casesIn(path);
    assert.ok(cases.length > 0);
    for (const { name, words, isPiped, program, out, err } of cases) {
      const file = `case.${extension}`;
      const result = await run(packaged, [...words, isPiped ? `--lang=${extension}` : file], {
        files: { [file]: program },
        input: isPiped ? program : "",
      });
      assert.deepEqual(
        { name, out: tidy(result.out), status: result.status },
        { name, out: tidy(out), status: err === undefined ? 0 : 1 },
      );
      let position = 0;
      for (const line of tidy(err ?? "").split("\n")) {
        position = result.err.indexOf(line, position);
        assert.ok(position >= 0, `${name}: standard error lacks ${line}:\n${result.err}`);
        position += line.length;
      }
    }
  });
}

// The packaged command against the native one: the same output, errors, files and exit status.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { filesUnder, native, packaged, project, root, run } from "./support.js";

async function compare(words, options) {
  const result = await run(packaged, words, options);
  assert.deepEqual(result, await run(native, words, options), `triglot ${words.join(" ")}`);
  return result;
}

const sample = (path) => join(root, "samples", path);

test("the benchmarks give the same answers", async () => {
  for (const path of ["scheme", "logo", "assorted"].flatMap((folder) =>
    filesUnder(`bench/${folder}`, /\.(scm|logo)$/),
  )) {
    assert.equal((await compare([path])).status, 0, path);
  }
});

test("the samples print and draw the same", async () => {
  // Where a flood fill meets a curve, the last digit of a sine can choose between two corners that serve
  // equally well.
  const withoutFloodEdges = (result) => JSON.stringify(result).replace(/(<path fill=\S+) [^>]*>/g, "$1");
  for (const path of filesUnder("samples", /\.(scm|logo|calc)$/)) {
    const results = await Promise.all(
      [packaged, native].map((command) => run(command, [path, "--seed", "1"])),
    );
    assert.deepEqual(...(basename(path) === "rose-window.logo" ? results.map(withoutFloodEdges) : results));
    assert.equal(results[0].status, 0, path);
  }
});

test("numbers of every size agree, and the C library's functions nearly do", async () => {
  const results = await Promise.all(
    [packaged, native].map((command) => run(command, [join(root, "tests/package/numbers.scm")])),
  );
  const [[ourExact, ourRough], [exact, rough]] = results.map(({ out }) => out.split("roughly\n"));
  assert.ok(exact.length > 100_000 && rough.length > 50_000, results[1].err);
  assert.deepEqual(ourExact.split("\n"), exact.split("\n"));
  const [ours, theirs] = [ourRough, rough].map((text) => text.trim().split(/\s+/).map(Number));
  assert.equal(ours.length, theirs.length);
  for (const [index, number] of theirs.entries())
    assert.ok(Math.abs(ours[index] - number) <= Math.abs(number) * 1e-15, `${ours[index]} is not ${number}`);
});

test("flags, views and failures are the same", async () => {
  const puzzle = sample("scheme/scope-puzzle.scm");
  const deep = `(display ${"(+ 1 ".repeat(9990)}0${")".repeat(9991)}`;
  for (const [words, status, options] of [
    [["--help"], 0],
    [["--version"], 0],
    [["--no-such-flag"], 2],
    [["missing.scm"], 2],
    [["."], 2],
    [["-e", "(exit 7)"], 7],
    [["--json", "-e", '(display "é") (car 1)'], 1],
    [
      ["a.scm", "--", "one", "два"],
      0,
      { files: { "a.scm": '(write (command-line)) (write (get-environment-variable "HOME"))' } },
    ],
    [["--lang", "logo"], 1, { input: "print readword\r\nhello\r\nfrob\r\nprint 2" }],
    [["a.logo"], 0, { files: { "a.logo": Buffer.from('\uFEFFprint "café\r\n', "utf16le") } }],
    [
      ["a.logo", "--encoding", "KOI8-R"],
      0,
      { files: { "a.logo": Buffer.from('print "\xd0\xd2', "latin1") } },
    ],
    [
      ["a.logo"],
      0,
      {
        files: {
          "a.logo": 'to f\nend\nsave "old.txt\nopenappend "old.txt setwrite "old.txt print 1',
          "old.txt": "x",
        },
      },
    ],
    [["a.logo", "-o", "nowhere/a.svg"], 2, { files: { "a.logo": "forward 1" } }],
    [["deep.scm"], 0, { files: { "deep.scm": deep } }],
    [["--sandbox", "-e", '(open-output-file "a")'], 1],
    [["--output-limit", "0.001", "-e", "(let loop () (display 1) (loop))"], 3],
    [["--engine", "textbook", "--scope", "dynamic", puzzle], 0],
    [["compare", puzzle], 1],
    [["compare", puzzle, "-o", "page.html"], 1],
    [["diagram", sample("scheme/bank-accounts.scm"), "-o", "frames.svg"], 0],
    [["diagram", sample("scheme/metacircular.scm"), "--at", "call:call:9", "-o", "frames.svg"], 0],
    [["compare", puzzle, "-o", "both.svg"], 1],
    [["trace", sample("scheme/bank-accounts.scm"), "-o", "tree.svg"], 0],
    [[sample("logo/rose-window.logo"), "--paper", "A5", "--scale", "0.5mm", "--plotter", "-o", "-"], 0],
    [["growth", "--json", "-e", "(define (f n) (length (iota n)))", "--call", "(f N)"], 0],
    [["trace", "--json", puzzle], 0],
    [["steps", sample("calculator/arithmetic.calc")], 0],
    [["growth", "-e", "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))", "--call", "(f N)"], 0],
    [["check", "notes.md"], 1, { files: { "notes.md": "```\nscm> (+ 1 2)\n4\n```\n" } }],
  ]) {
    assert.equal((await compare(words, options)).status, status, words.join(" "));
  }
});

test("the limits hold", async () => {
  for (const [flag, amount, program, message] of [
    ["--time-limit", "0.5", "(let loop () (loop))", /time limit/],
    ["--time-limit", "0.5", "(read)", /time limit/],
    ["--time-limit", "0.5", "(gcd (expt 7 11000000) (+ (expt 3 20000000) 2))", /time limit/],
    ["--memory-limit", "64", "(define (f) (+ 1 (f))) (f)", /memory limit of 64 MiB/],
    ["--seed", "1", "(let loop ((items '())) (loop (cons 1 items)))", /memory limit of 1024 MiB/],
  ]) {
    const { status, err } = await run(packaged, [flag, amount, "-e", program], { input: null });
    assert.equal(status, 3, program);
    assert.match(err, message);
  }
});

test("Ctrl-C and a closed pipe end a run with the usual statuses", async () => {
  const interrupted = await run(packaged, ["-e", '(display "go") (flush-output) (let loop () (loop))'], {
    meanwhile: (child, { err }) => err || child.kill("SIGINT"),
  });
  assert.deepEqual([interrupted.status, interrupted.err.split(/\s/)[0]], [130, "interrupted"]);
  const abandoned = await run(packaged, ["-e", "(let loop () (display 1) (loop))"], {
    meanwhile: (child) => child.stdout.destroy(),
  });
  assert.deepEqual([abandoned.status, abandoned.err], [141, ""]);
});

test("at a terminal the REPL completes, reads, survives Ctrl-C, and remembers", async () => {
  // Each key is typed once the screen has shown what comes before it. `script` supplies the terminal.
  async function converse(...turns) {
    let seen = 0;
    const meanwhile = (child, { out }) => {
      const found = turns.length > 0 ? out.indexOf(turns[0][0], seen) : -1;
      if (found < 0) return;
      seen = found + turns[0][0].length;
      child.stdin.write(turns.shift()[1]);
      meanwhile(child, { out });
    };
    const { out, status } = await run(
      "script",
      ["-qec", `TERM=xterm '${packaged}' --lang scheme`, "/dev/null"],
      { input: null, meanwhile },
    );
    assert.deepEqual([turns, status], [[], 0], out);
  }
  await converse(
    ["scm> ", "(define forty-two\r(* 6 7))\r"],
    ["\nforty-two\r\n", '(begin (display (string-upcase "go")) (newline) (let loop () (loop)))\r'],
    ["GO", "\x03"],
    ["interrupted", ""],
    ["scm> ", "(+ (read) forty-t"],
    ["forty-t", "\t"],
    ["wo", ")\r"],
    ["\n", "100\r"],
    ["142", ""],
    ["scm> ", "\x04"],
  );
  await converse(["scm> ", "\x1b[A"], ["(+ (read) forty-two)", "\x03"], ["scm> ", "(exit)\r"]);
});

test("the package carries its licences, and says how to relink GMP", () => {
  const licences = readFileSync(join(project, "node_modules/triglot/LICENCES.txt"), "utf8");
  for (const part of [
    /GNU LESSER GENERAL PUBLIC LICENSE/,
    /utf8proc/,
    /PEGTL/,
    /CLI11/,
    /musl/,
    /LLVM/,
    /rm build-web\/steps\/gmp.done/,
  ])
    assert.match(licences, part);
});

// The package's Session, in Node.js.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { native, project, root, run } from "./support.js";

const { Session, SessionError, shapesIn } = await import(
  createRequire(join(project, "index.js")).resolve("triglot")
);

test("the README's example prints what it says, and lets the process end", () => {
  const example = /```js\n([^]*?)```/.exec(
    readFileSync(join(project, "node_modules/triglot/README.md"), "utf8"),
  )[1];
  const printed = execFileSync(
    process.execPath,
    ["--input-type=module", "-e", example.replace("session.close();", "")],
    { cwd: project, encoding: "utf8" },
  );
  assert.equal(printed, [...example.matchAll(/\/\/ (.*\n)/g)].map(([, line]) => line).join(""));
});

test("its types accept right code and refuse wrong code, for Node.js and for a bundler", () => {
  writeFileSync(
    join(project, "typed.mts"),
    `import { Session, type Outcome } from "triglot";
    const session = await Session.start({ language: "logo", onDrawing: ({ turtles }) => void turtles[0].heading });
    export const outcome: Outcome = await session.evaluate("forward 1");
    // @ts-expect-error
    await session.choose({ scope: "static" });`,
  );
  for (const flags of [
    ["--module", "nodenext"],
    ["--module", "esnext", "--moduleResolution", "bundler"],
  ]) {
    execFileSync(
      join(root, "playground/node_modules/.bin/tsc"),
      ["--strict", "--noEmit", "--target", "es2022", ...flags, "typed.mts"],
      { cwd: project, stdio: "inherit" },
    );
  }
});

test("an error has its range, notes and backtrace, and the definitions are kept", async () => {
  const session = await Session.start();
  const { status, error } = await session.run("a.scm", "(define (first x)\n  (car x))\n(display (first 5))");
  assert.equal(status, 1);
  assert.deepEqual(error.range, { file: "a.scm", line: 2, column: 3, endLine: 2, endColumn: 10 });
  assert.deepEqual(
    error.backtrace.map(({ procedure, calledAt }) => [procedure, calledAt.line]),
    [["first", 3]],
  );
  assert.deepEqual((await session.evaluate('(first \'(1)) "\ud800"')).values, ["1", '"\ufffd"']);
  assert.equal((await session.evaluate("(first")).error.kind, "syntax");
  await session.reset();
  assert.deepEqual(await session.completions("first-o"), []);
});

test("wrong options and arguments are refused by name", async () => {
  for (const [options, message] of [
    [{ language: "cobol" }, /cobol/],
    [{ memoryLimit: 1 }, /memoryLimit/],
    [{ timeLimit: "soon" }, /timeLimit must be of type number/],
    [{ timeLimit: -1 }, /timeLimit/],
    [{ timelimit: 1 }, /no option timelimit/],
    [{ languageOptions: { order: "sideways" } }, /order must be one of/],
    [{ scope: "dynamic", languageOptions: { order: "normal" } }, /dynamic/],
  ]) {
    await assert.rejects(
      Session.start(options),
      (error) => error instanceof SessionError && message.test(error.message),
    );
  }
  const session = await Session.start();
  await assert.rejects(session.evaluate(7), /text must be of type string/);
  session.close();
  await assert.rejects(session.evaluate("1"), /closed/);
});

test("output is streamed, input is asked for, and interrupt stops the run and those behind it", async () => {
  const lines = ["3\n4"];
  let output = "";
  const session = await Session.start({
    onInput: async () => lines.shift() ?? null,
    onOutput: (text) => {
      output += text;
      session.interrupt();
    },
  });
  assert.deepEqual((await session.evaluate("(define n (* (read) (read))) (eof-object? (read))")).values, [
    "n",
    "#t",
  ]);
  const outcomes = await Promise.all([
    session.evaluate("(display n) (let loop () (loop))"),
    session.evaluate("(set! n 0)"),
  ]);
  assert.deepEqual(
    [output, ...outcomes.map(({ error, status }) => `${error.kind} ${status}`)],
    ["12", "interrupted 130", "interrupted 130"],
  );
  assert.deepEqual((await session.evaluate("n")).values, ["12"]);
});

test("each limit ends a run, and the session goes on", async () => {
  for (const [limit, program, kind] of [
    [{ timeLimit: 0.3 }, "(let loop () (loop))", "time-limit"],
    [{ memoryLimit: 16 }, "(let loop ((items '())) (loop (cons 1 items)))", "memory-limit"],
    [{ outputLimit: 1 }, "(let loop () (display 1) (loop))", "output-limit"],
  ]) {
    const session = await Session.start(limit);
    assert.equal((await session.evaluate(`(define kept 1) ${program}`)).error.kind, kind);
    assert.deepEqual((await session.evaluate("kept")).values, ["1"]);
    session.close();
  }
});

test("an operation that cannot be stopped costs the definitions, but not the files or the scope", async () => {
  const session = await Session.start({ onOutput: () => session.interrupt() });
  session.files.set("a.scm", "(define x 5)");
  await session.choose({ scope: "dynamic" });
  const { error } = await session.evaluate(
    '(let ((a (expt 7 11000000)) (b (+ (expt 3 20000000) 2))) (display "go") (gcd a b))',
  );
  assert.equal(error.kind, "restarted");
  assert.deepEqual(
    [(await session.evaluate('(load "a.scm") x')).values.at(-1), session.scope],
    ["5", "dynamic"],
  );
});

test("decode gives the program that is inside a file in DrRacket's editor format", async () => {
  const classes = String.raw`1 7 #"wxtext\0" 3 1 1 6 #"wxloc\0" 0`;
  const styles = String.raw`0 2 0 9 #"Standard\0" 0 75 5 #"Mono\0" ${"1.0 -1 ".repeat(14)}`;
  const saved = `#reader(lib"read.ss""wxme")WXME0108 ## \n${classes} ${styles}1 1 0 1 0 1 3 3 #"(f)" 0 0`;
  const session = await Session.start({ language: "scheme" });
  const { text } = await session.decode("saved.rkt", Buffer.from(saved));
  session.close();
  assert.equal(text, "(f)");
});

test("files pass both ways", async () => {
  const session = await Session.start({ language: "logo" });
  session.files.set("in.logo", 'make "x 1').set("old", "");
  const { changedFiles } = await session.evaluate('load "in.logo save "out.logo erasefile "old');
  assert.deepEqual(
    [changedFiles, [...session.files.keys()]],
    [
      ["out.logo", "old"],
      ["in.logo", "out.logo"],
    ],
  );
  assert.match(session.files.get("out.logo"), /make "x 1/i);
  session.files.delete("in.logo");
  assert.match((await session.evaluate('load "in.logo')).error.message, /in.logo/);
});

test("marks arrive as shapes, and an area comes with the strokes that lie over it", async () => {
  let [shapes, turtles] = [[], []];
  const onDrawing = (update) => {
    shapes = [...(update.clears ? [] : shapes), ...shapesIn(update.shapes)];
    ({ turtles } = update);
  };
  const session = await Session.start({ language: "logo", onDrawing });
  await session.evaluate('setpencolor "blue right 90 forward 10 label "hé');
  assert.deepEqual(
    shapes.map(({ kind, colour, points, text }) => [kind, colour, text ?? [...points]]),
    [
      ["stroke", "#0000ff", [0, 0, 10, 0]],
      ["label", "#0000ff", "hé"],
    ],
  );
  await session.evaluate('filled "red [repeat 3 [forward 10 left 120]] right 270');
  assert.deepEqual(
    shapes.slice(-2).map(({ kind }) => kind),
    ["area", "stroke"],
  );
  assert.deepEqual([turtles[0].heading, turtles[0].turned], [0, 0]);
});

test("a view's report is the command line's", async () => {
  const [name, text] = ["puzzle.scm", readFileSync(join(root, "samples/scheme/scope-puzzle.scm"), "utf8")];
  const session = await Session.start();
  for (const [view, format] of [
    ["compare", "html"],
    ["compare", "json"],
    ["compare", "svg"],
    ["diagram", "svg"],
    ["diagram", "html"],
    ["trace", "text"],
    ["trace", "svg"],
    ["steps", "text"],
  ]) {
    const { out } = await run(native, [view, name, "--format", format], { files: { [name]: text } });
    assert.equal((await session.view({ view, format, name, text })).text, out, `${view} ${format}`);
  }
  const flags = ["--at", "divergence", "--only", "x"];
  assert.equal(
    (await session.view({ view: "diagram", at: "divergence", only: ["x"], name, text })).text,
    (await run(native, ["diagram", name, ...flags], { files: { [name]: text } })).out,
  );
  assert.match(
    (await session.view({ view: "trace", format: "html", name, text })).error.message,
    /trace has no html format/,
  );
});

test("a dialect is chosen at the start, by name or by a file, and outlasts a reset", async () => {
  const session = await Session.start({ dialect: "spanish" });
  assert.deepEqual([session.language, session.dialect], ["logo", "spanish"]);
  assert.ok((await session.dialects()).list.some(({ name }) => name === "french"));
  assert.deepEqual(await session.completions("giraderec"), ["giraderecha"]);

  session.files.set("dutch.words", "forward: vooruit\n");
  await session.choose({ dialect: "dutch.words" });
  await session.reset();
  assert.equal((await session.evaluate("vooruit 10")).error, null);
  assert.match((await session.choose({ dialect: "klingon" })).error.message, /unknown dialect/);
  await session.choose({ dialect: "" });
  assert.equal(session.dialect, "logo");
  session.close();
  await assert.rejects(Session.start({ language: "scheme", dialect: "french" }), SessionError);
});

test("a run stops at a breakpoint, and takes the debugger's entries from onDebug", async () => {
  const stops = [];
  const entries = ["(set! n 5)", ",unbreak", ",continue"];
  const session = await Session.start({
    onDebug: ({ range, isRunStopped }) => {
      stops.push([range.line, range.column, isRunStopped]);
      return entries.shift();
    },
  });
  session.breakpoints = ["a.scm:2"];
  await session.run("a.scm", "(define (double n)\n  (* n 2))\n");
  assert.deepEqual((await session.evaluate("(double 1)")).values, ["10"]);
  assert.deepEqual(stops, Array(3).fill([2, 3, true]));
  assert.deepEqual(session.breakpoints, []);

  await session.evaluate("(double 'x)");
  assert.ok(session.canDebug);
  assert.deepEqual((await session.evaluate(",debug\nn")).values, ["x"]);
  assert.equal(session.debugging.isRunStopped, false);
  session.close();
});

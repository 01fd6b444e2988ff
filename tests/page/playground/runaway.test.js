// Programs that never end, or are too much. Each must end in a message or at Stop, with the page alive and
// the text safe.
import assert from "node:assert/strict";
import { visit } from "./visit.js";

// As in a browser that cannot suspend WebAssembly, and in one that has no service worker either.
const withoutSuspending = () => {
  delete WebAssembly.Suspending;
};
const withNeither = () => {
  delete WebAssembly.Suspending;
  delete Navigator.prototype.serviceWorker;
};

const KEPT = "(define kept 42)\n";

async function checkAliveAndSafe(tab, program) {
  await tab.answers("kept", "42");
  await tab.reload();
  assert.equal(
    await tab.page.evaluate(() => JSON.parse(localStorage["triglot:file:main.scm"]).text),
    program,
  );
  assert.match(await tab.program(), /^\(define kept 42\)/);
}

for (const [browser, before] of [
  ["", undefined],
  [", without suspending", withoutSuspending],
]) {
  for (const [name, program, sign] of [
    ["an endless loop", '(display "go") (let loop () (loop))', /go/],
    [
      "a loop that catches every error",
      '(display "go") (let loop () (guard (e (#t 0)) (car 0)) (loop))',
      /go/,
    ],
    ["a read that gets no answer", '(display "go") (read)', /go/],
    [
      "endless printing",
      "(let loop ((n 0)) (display n) (newline) (loop (+ n 1)))",
      /[\d,]+ lines are folded/,
    ],
  ]) {
    visit(
      `Stop ends ${name}${browser}`,
      async (tab) => {
        await tab.choose("Scheme");
        await tab.run(KEPT + program);
        await tab.prints(sign);
        await tab.press("Stop");
        await tab.prints(/Stopped. Your definitions are kept.$/);
        assert.ok((await tab.text("#transcript")).length < 40_000);
        await checkAliveAndSafe(tab, KEPT + program);
      },
      { before },
    );
  }

  for (const [name, program] of [
    ["calls", `${"(+ 1 ".repeat(10_000)}0${")".repeat(10_000)}`],
    ["conditionals", `${"(if kept ".repeat(10_000)}0${" 1)".repeat(10_000)}`],
  ]) {
    visit(
      `${name} nested 10,000 deep are refused${browser}`,
      async (tab) => {
        await tab.choose("Scheme");
        await tab.run(KEPT + program);
        await tab.prints(/main.scm:2:\d+: the code is nested too deeply/);
        await checkAliveAndSafe(tab, KEPT + program);
      },
      { before },
    );
  }
}

for (const [name, program, message] of [
  ["endless recursion", "(define (f n) (+ 1 (f n))) (f 0)", /memory limit of 256 MiB was reached in f/],
  ["endless cons", "(let loop ((items '())) (loop (cons 1 items)))", /memory limit of 256 MiB was reached/],
  [
    "endless printing",
    "(let ((line (make-string 100000 #\\a))) (let loop () (display line) (loop)))",
    /output limit of 64 MiB/,
  ],
]) {
  visit(`${name} meets a limit`, async (tab) => {
    await tab.choose("Scheme");
    await tab.run(KEPT + program);
    await tab.prints(message);
    await checkAliveAndSafe(tab, KEPT + program);
  });
}

visit(
  "input and the turtle's steps get through without suspending",
  async (tab) => {
    await tab.speed("step by step");
    await tab.run("forward readword\nright 90");
    await tab.shows("#activity", "Waiting for you");
    await tab.enter("30");
    await tab.shows("#pose", "x 0, y 30, heading 0°");
    await tab.press("Next move");
    await tab.shows("#pose", "x 0, y 30, heading 90°");
  },
  { before: withoutSuspending },
);

visit(
  "a run that cannot be stopped restarts the engine, and the page says so",
  async (tab) => {
    await tab.warns(/Stop forgets your definitions/);
    await tab.run('print "go\nforever []');
    await tab.prints(/go/);
    await tab.press("Stop");
    await tab.warns(/the engine was restarted[^]*Your files are safe/);
    assert.equal(await tab.program(), 'print "go\nforever []');
    await tab.answers("print 1 + 2", "3");
  },
  { before: withNeither },
);

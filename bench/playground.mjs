#!/usr/bin/env node
// Measures the playground in Chromium: its size, its start, and its engine against the native one and two
// peers.
//
// usage: bench/playground.mjs [--biwascheme FOLDER] [--jslogo FOLDER] [--only TEXT] [--runs N]
//
// It needs what scripts/run and scripts/test-playground build. The folders are the npm package biwascheme,
// and a checkout of inexorabletash/jslogo. A peer without one is left out.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { launchChromium, root, serve } from "../tests/page/playground/site.js";

/** @typedef {{milliseconds: number, output: string}} Timing */

const { values: options } = parseArgs({
  options: {
    biwascheme: { type: "string" },
    jslogo: { type: "string" },
    only: { type: "string", default: "" },
    runs: { type: "string", default: "5" },
  },
});
const site = join(root, "build-web/site");
const server = await serve({ "/site/": site, "/package/": join(root, "build-web/package") });
const browser = await launchChromium();

/** @param {(string | number)[]} cells */
const printRow = (...cells) =>
  console.log(`| ${cells.map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell)).join(" | ")} |`);

/** @param {string[]} names */
function printHeading(...names) {
  console.log();
  printRow(...names);
  console.log(`${"|---".repeat(names.length)}|`);
}

/** @param {string} folder */
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();

/**
 * Lets the contenders take turns, and checks that they agree. Gives each one's times, in the order of the runs.
 * @param {(() => Timing | Promise<Timing>)[]} contenders
 */
async function race(...contenders) {
  /** @type {Timing[][]} */
  const timings = contenders.map(() => []);
  for (let run = 0; run < Number(options.runs); ++run) {
    for (const [index, contender] of contenders.entries()) timings[index].push(await contender());
  }
  assert.equal(new Set(timings.flat().map(({ output }) => output.trim())).size, 1, "the answers differ");
  return timings.map((runs) => runs.map(({ milliseconds }) => milliseconds));
}

/** A page of its own, so that no compiled code is left from another program. @param {string} [script] */
async function blankPage(script) {
  const page = await browser.newPage();
  await page.goto(`${server.origin}/package/LICENCES.txt`);
  if (script) await page.addScriptTag({ path: script });
  return page;
}

/**
 * Each run is in a fresh session.
 * @param {import("../tests/page/playground/site.js").Page} page
 * @param {string} name
 * @param {string} text
 */
const inTriglot = (page, name, text) => () =>
  page.evaluate(
    async (program) => {
      const { Session } = await import(program.address);
      let output = "";
      const session = await Session.start({
        language: program.name.split(".").at(-1),
        onOutput: (/** @type {string} */ more) => void (output += more),
      });
      const start = performance.now();
      await session.run(program.name, program.text);
      const milliseconds = performance.now() - start;
      session.close();
      return { milliseconds, output };
    },
    { address: "/package/session/browser.js", name, text },
  );

/** @param {string[]} words @returns {Timing} */
function timeCommand(...words) {
  const start = performance.now();
  const output = execFileSync(join(root, "build/triglot"), words, { encoding: "utf8" });
  return { milliseconds: performance.now() - start, output };
}

/** Less the time that an empty run takes, since Chromium's leaves out its start too. @param {string} path */
const natively = (path) => () => {
  const empty = [1, 2, 3].map(() => timeCommand("--lang", extname(path).slice(1), "-e", "").milliseconds);
  const { milliseconds, output } = timeCommand(path);
  return { milliseconds: milliseconds - Math.min(...empty), output };
};

/**
 * A first visit, with nothing cached: Run is pressed as soon as it works, and the turtle's speed is instant.
 */
async function firstResult() {
  const page = await browser.newPage({ reducedMotion: "reduce" });
  await page.addInitScript(() => {
    new MutationObserver(() => {
      if (
        document.querySelector(".cm-line .t-keyword") &&
        performance.getEntriesByName("pressed").length === 0
      ) {
        performance.mark("pressed");
        document.getElementById("run")?.click();
      }
      if (document.querySelector("#transcript .output")?.textContent) performance.mark("result");
    }).observe(document, { childList: true, subtree: true });
  });
  await page.goto(`${server.origin}/site/`);
  const output = await page.locator("#transcript .output", { hasText: /./ }).innerText();
  const milliseconds = await page.evaluate(() => performance.getEntriesByName("result")[0].startTime);
  await page.close();
  return { milliseconds, output };
}

async function measurePage() {
  const bytes = filesIn(site).reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  const [times] = await race(firstResult);
  printHeading("the page", "measured");
  printRow("every file of the site, gzipped, in MB", bytes / 1e6);
  printRow("to a first result, in seconds: best", Math.min(...times) / 1000);
  printRow("the same: worst", Math.max(...times) / 1000);
}

async function measureEngine() {
  printHeading("program", "native, ms", "Chromium over native", "its first run over native");
  const programs = ["scheme", "logo"]
    .flatMap((language) => filesIn(join(root, "bench", language)))
    .filter((path) => path.includes(options.only));
  /** @type {number[][]} */
  const ratios = [];
  for (const path of programs) {
    const page = await blankPage();
    const [native, ours] = await race(
      natively(path),
      inTriglot(page, basename(path), readFileSync(path, "utf8")),
    );
    await page.close();
    const row = [Math.min(...ours), ours[0]].map((time) => time / Math.min(...native));
    ratios.push(row);
    printRow(basename(path), Math.min(...native).toFixed(0), ...row);
  }
  printRow(
    "geometric mean",
    "",
    ...[0, 1].map((column) =>
      Math.exp(ratios.reduce((sum, row) => sum + Math.log(row[column]), 0) / ratios.length),
    ),
  );
}

/**
 * @param {string} title
 * @param {string} script
 * @param {string} name
 * @param {string} text
 * @param {(text: string) => Promise<string>} evaluate
 */
async function measurePeer(title, script, name, text, evaluate) {
  const [ourPage, theirPage] = [await blankPage(), await blankPage(script)];
  const inPeer = async () => {
    const start = performance.now();
    const output = await theirPage.evaluate(evaluate, text);
    return { milliseconds: performance.now() - start, output };
  };
  const [ours, theirs] = (await race(inTriglot(ourPage, name, text), inPeer)).map((times) =>
    Math.min(...times),
  );
  printRow(title, ours.toFixed(1), theirs.toFixed(0), (theirs / ours).toFixed(0));
}

async function measurePeers() {
  printHeading("program and peer", "triglot, ms", "peer, ms", "times as fast");
  if (options.biwascheme) {
    const program = readFileSync(join(root, "bench/scheme/fib.scm"), "utf8").replace("(fib 38)", "(fib 27)");
    await measurePeer(
      "`(fib 27)`, BiwaScheme",
      join(options.biwascheme, "release/biwascheme.js"),
      "fib.scm",
      program,
      (text) => {
        const { Interpreter, Port } = Reflect.get(window, "BiwaScheme");
        Port.current_output = new Port.StringOutput();
        return new Promise((resolve) =>
          new Interpreter().evaluate(text, () => resolve(Port.current_output.output_string())),
        );
      },
    );
  }
  if (options.jslogo) {
    const program = readFileSync(join(root, "bench/logo/fib.logo"), "utf8").replace("fib 27", "fib 20");
    await measurePeer(
      "`fib 20`, jslogo",
      join(options.jslogo, "logo.js"),
      "fib.logo",
      program,
      async (text) => {
        let output = "";
        const stream = { write: (/** @type {string[]} */ ...pieces) => void (output += pieces.join("")) };
        await new (Reflect.get(window, "LogoInterpreter"))(null, stream).run(text);
        return output;
      },
    );
  }
}

try {
  console.log(`Chromium ${browser.version()}, ${options.runs} runs`);
  await measurePage();
  await measureEngine();
  await measurePeers();
} finally {
  await browser.close();
  server.close();
}

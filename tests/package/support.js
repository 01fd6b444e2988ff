// What the npm package's tests share. scripts/test-playground installs it outside the checkout, in
// TRIGLOT_PROJECT.
import { spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const project = process.env.TRIGLOT_PROJECT;
export const packaged = join(project, "node_modules/.bin/triglot");
export const native = join(root, "build/triglot");

export const filesUnder = (folder, ending) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((path) => ending.test(path))
    .map((path) => join(root, folder, path))
    .sort();

/**
 * Runs a command in a new folder that holds `files`. `meanwhile` is called with the process whenever it
 * prints.
 */
export async function run(command, words, { files = {}, input = "", meanwhile = () => {} } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "triglot-"));
  try {
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
    const child = spawn(command, words, {
      cwd: folder,
      timeout: 120_000,
      env: { ...process.env, XDG_STATE_HOME: dirname(project) },
    });
    const result = { out: "", err: "" };
    for (const [name, stream] of [
      ["out", child.stdout],
      ["err", child.stderr],
    ]) {
      stream.setEncoding("utf8").on("data", (text) => {
        result[name] += text;
        meanwhile(child, result);
      });
    }
    child.stdin.on("error", () => {}); // It may end without reading.
    if (input !== null) child.stdin.end(input);
    const status = await new Promise((resolve) =>
      child.on("close", (code, signal) => resolve(code ?? signal)),
    );
    return {
      ...result,
      status,
      files: Object.fromEntries(
        readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]),
      ),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

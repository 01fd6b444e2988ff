// The lines typed in earlier sessions. A history that cannot be read or written is no error.

import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";

export const LINES_KEPT = 1000;

// The native command keeps whole entries, in libedit's format. This is plain lines, so it is another file.
function pathOf(name: string): string {
  const state = process.env.XDG_STATE_HOME ?? "";
  return join(isAbsolute(state) ? state : join(homedir(), ".local", "state"), "triglot", `${name}.lines`);
}

/** The newest first. */
export function loadHistory(name: string): string[] {
  try {
    return readFileSync(pathOf(name), "utf8")
      .split("\n")
      .slice(-LINES_KEPT - 1, -1)
      .reverse();
  } catch {
    return [];
  }
}

export function addToHistory(name: string, line: string): void {
  try {
    mkdirSync(dirname(pathOf(name)), { recursive: true, mode: 0o700 });
    appendFileSync(pathOf(name), `${line}\n`, { mode: 0o600 });
  } catch {
    // The line is still in this session's history.
  }
}

// The little that the page remembers besides files. Losing it does no harm, so no failure is reported.

export interface Preferences {
  currentFile?: string;
  theme?: "light" | "dark";
  speed?: number;
  /** Entries typed at the prompt, oldest first, by language. */
  history?: Record<string, string[] | undefined>;
}

const KEY = "triglot:preferences";
const VERSION = 1;

let thisTabs: Preferences = {};

export function preferences(): Preferences {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? "{}") as Preferences & { version?: number };
    return stored.version === VERSION ? stored : thisTabs;
  } catch {
    return thisTabs;
  }
}

export function remember(change: Preferences): void {
  thisTabs = { ...preferences(), ...change };
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...thisTabs, version: VERSION }));
  } catch {
    // They last as long as the tab, then.
  }
}

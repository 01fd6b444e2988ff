// Earlier entries, for the Up and Down keys.

import type { Language } from "triglot";
import { preferences, remember } from "../parts/preferences.js";

const ENTRIES_KEPT = 200;
const LONGEST_ENTRY_STORED = 2000; // Files need the room more.

export class History {
  private readonly entries: string[];
  private position: number;
  private draft = "";

  constructor(private readonly language: Language) {
    this.entries = [...(preferences().history?.[language] ?? [])];
    this.position = this.entries.length;
  }

  add(entry: string): void {
    const isNew = entry !== this.entries.at(-1);
    if (isNew) this.entries.push(entry);
    this.position = this.entries.length;
    if (!isNew || entry.length > LONGEST_ENTRY_STORED) return;
    // Another tab may have added to it.
    const { history } = preferences();
    remember({
      history: {
        ...history,
        [this.language]: [...(history?.[this.language] ?? []), entry].slice(-ENTRIES_KEPT),
      },
    });
  }

  /** Nothing if there is no further to go. What was being typed comes back after the newest entry. */
  move(by: -1 | 1, typed: string): string | undefined {
    if (this.position + by < 0 || this.position + by > this.entries.length) return undefined;
    if (this.position === this.entries.length) this.draft = typed;
    this.position += by;
    return this.entries.at(this.position) ?? this.draft;
  }
}

// The files that the page is working on, of which one is in the editor.

import { profileOfFile } from "../languages/table.js";

export const MOST_FILES = 100;
export const MOST_CHARACTERS_IN_FILE = 2_000_000;

/** `name` is the file that was written or removed. Without one, only the choice of file has changed. */
export type WorkspaceListener = (name?: string) => void;

export class Workspace {
  private readonly texts: Map<string, string>;
  private readonly listeners: WorkspaceListener[] = [];
  private recent: string[]; // The current file is last.

  constructor(files: Iterable<[name: string, text: string]>) {
    this.texts = new Map(files);
    this.recent = [...this.texts.keys()].reverse();
  }

  get files(): ReadonlyMap<string, string> {
    return this.texts;
  }
  /** Nothing if there are no files. */
  get current(): string | undefined {
    return this.recent.at(-1);
  }

  listen(listener: WorkspaceListener): void {
    this.listeners.push(listener);
  }

  /** The file of this kind that was chosen last. */
  latest(isWanted: (name: string) => boolean): string | undefined {
    return this.recent.findLast(isWanted);
  }

  choose(name: string): void {
    if (!this.texts.has(name)) return;
    this.recent = [...this.recent.filter((other) => other !== name), name];
    this.tell();
  }

  write(name: string, text: string): void {
    if (this.texts.get(name) === text) return;
    if (!this.texts.has(name)) this.recent.unshift(name);
    this.texts.set(name, text);
    this.tell(name);
  }

  remove(name: string): void {
    if (!this.texts.delete(name)) return;
    this.recent = this.recent.filter((other) => other !== name);
    this.tell(name);
  }

  /**
   * Adds a file, and replaces none: a name that has another text already is given a number. Returns the name.
   */
  add(wanted: string, text: string): string {
    const name = this.nameLike(wanted, (other) => (this.texts.get(other) ?? text) === text);
    this.write(name, text);
    return name;
  }

  freeName(wanted: string): string {
    return this.nameLike(wanted, (name) => !this.texts.has(name));
  }

  private nameLike(wanted: string, willDo: (name: string) => boolean): string {
    let name = wanted;
    for (let number = 2; !willDo(name); ++number)
      name = `${stemOf(wanted)}-${String(number)}${wanted.slice(stemOf(wanted).length)}`;
    return name;
  }

  private tell(name?: string): void {
    for (const listener of this.listeners) listener(name);
  }
}

export const stemOf = (name: string) => name.replace(/(?<=.)\.[^.]*$/, "");

/** Why a file cannot have this name, if it cannot. */
export function faultOfName(name: string): string | undefined {
  if (name.trim() === "" || name.length > 100) return "A name has from 1 to 100 characters.";
  return /\p{Cc}/u.test(name) ? "A name cannot have control characters in it." : undefined;
}

export const isInLanguage = (language: string) => (name: string) => profileOfFile(name)?.name === language;

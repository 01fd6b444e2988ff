// What the right of the page can show.

import type { Scope } from "triglot";

export const VIEW_NAMES = ["turtle", "compare", "diagram", "trace", "steps", "growth", "inspect"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export const SCOPES: Scope[] = ["lexical", "dynamic", "deep", "global"];
/** What Compare offers: each pair, and all of them. The usual one comes first. */
export const SCOPE_SETS: Scope[][] = [
  ...SCOPES.flatMap((first, index) => SCOPES.slice(index + 1).map((second) => [first, second])),
  SCOPES,
];

/** A view, with its options. */
export interface ViewChoice {
  view: ViewName;
  call?: string;
  sizes?: string;
  brief?: boolean;
  evalApply?: boolean;
  scopes?: Scope[];
  each?: boolean;
}

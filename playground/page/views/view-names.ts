// What the right of the page can show.

export const VIEW_NAMES = ["turtle", "compare", "diagram", "trace", "steps", "growth"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

/** A view, with its options. */
export interface ViewChoice {
  view: ViewName;
  call?: string;
  sizes?: string;
  brief?: boolean;
}

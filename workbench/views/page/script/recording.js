// What triglot has recorded of a run. The page evaluates and lays out nothing: every box and arrow has
// been drawn and placed already, and each moment says which of them to show.

/**
 * @typedef {[x: number, y: number, width: number, height: number]} Bounds
 *
 * @typedef {object} Moment A step, a return, the divergence, or the end.
 * @property {"step" | "return" | "divergence" | "end" | "error"} kind
 * @property {number} step
 * @property {string} detail The value returned, the name explained, or the error.
 * @property {[listing: number, begin: number, end: number] | null} place In bytes of UTF-8.
 * @property {string} output Since the moment before.
 * @property {number | null} drawing
 * @property {number[]} toggled The placements that come or go since the moment before.
 * @property {Bounds} bounds Of its diagram.
 *
 * @typedef {object} Listing A program. Its language has marked the names and comments, in bytes of UTF-8.
 * @property {string} name
 * @property {string} text
 * @property {[begin: number, end: number, variable: string][]} names
 * @property {[begin: number, end: number][]} comments
 *
 * @typedef {object} Recording One run.
 * @property {string} scope
 * @property {Listing[]} listings
 * @property {number} opening The moment to open at.
 * @property {number | null} cutAfter The last step recorded, if the run was too long.
 * @property {string[]} pieces The SVG of each arrow, and of each state of each box, at the origin.
 * @property {number[]} placements Three numbers for each: a piece, and the x and y where it goes.
 * @property {[kept: number, rest: string][]} drawings Each as a change to the SVG of the one before.
 * @property {Moment[]} moments
 */

/** @param {Recording} recording @param {number} index */
export const outputAt = (recording, index) => recording.moments.slice(0, index + 1).map((moment) => moment.output).join("");

/** @param {Recording} recording @param {Moment} moment */
export function drawingAt(recording, moment) {
  const changes = recording.drawings.slice(0, (moment.drawing ?? -1) + 1);
  return changes.reduce((svg, [kept, rest]) => svg.slice(0, kept) + rest, "");
}

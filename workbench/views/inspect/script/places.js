// Stretches of the source, and how they tie the parts of one stage to those of another.

/** @typedef {{text: number, begin: number, end: number}} Place In UTF-16 code units of the text with that index. */
/** @typedef {Place & {element: HTMLElement}} Part */

/** @param {Place} outer @param {Place} inner */
export const contains = (outer, inner) => outer.text === inner.text && outer.begin <= inner.begin && inner.end <= outer.end;

/** @param {Place} place */
const lengthOf = (place) => place.end - place.begin;

/** The smallest parts that contain the place. @param {Part[]} parts @param {Place} place */
export function partsAround(parts, place) {
  const around = parts.filter((part) => contains(part, place));
  const shortest = around.reduce((least, part) => Math.min(least, lengthOf(part)), Infinity);
  return around.filter((part) => lengthOf(part) === shortest);
}

/**
 * What a stage made of a place. A variable may have no instruction of its own, so failing that it is what the
 * variable went into.
 * @param {Part[]} parts @param {Place} place
 */
export function partsFor(parts, place) {
  const inside = parts.filter((part) => contains(place, part));
  return inside.length > 0 ? inside : partsAround(parts, place);
}

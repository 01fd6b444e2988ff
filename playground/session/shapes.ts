// Unpacks the shapes of a DrawingUpdate. playground/engine/server/shape_packer.hpp gives their layout.

/** Colours are #rrggbb. Points are x, y, x, y and so on. */
export type Shape = Stroke | Area | Label;

export interface Stroke {
  kind: "stroke";
  colour: string;
  width: number;
  /** It swaps ink and paper. Its colour is the difference of the two, to be blended by "difference". */
  reverses: boolean;
  hasSquareEnds: boolean;
  /** It is in the colour of the paper. */
  erases: boolean;
  dashes: Float32Array;
  points: Float32Array;
}

/** The points inside an odd number of its rings. If it is unbounded, all the others. */
export interface Area {
  kind: "area";
  colour: string;
  unbounded: boolean;
  rings: Float32Array[];
}

export interface Label {
  kind: "label";
  colour: string;
  x: number;
  y: number;
  heading: number;
  height: number;
  text: string;
}

function strokeFrom(colour: string, numbers: Float32Array): Stroke {
  const flags = numbers[1];
  const endOfDashes = 3 + numbers[2];
  return {
    kind: "stroke",
    colour,
    width: numbers[0],
    reverses: (flags & 1) !== 0,
    hasSquareEnds: (flags & 2) !== 0,
    erases: (flags & 4) !== 0,
    dashes: numbers.subarray(3, endOfDashes),
    points: numbers.subarray(endOfDashes),
  };
}

function areaFrom(colour: string, numbers: Float32Array): Area {
  const rings = [];
  for (let at = 1; at < numbers.length; at += 1 + 2 * numbers[at]) {
    rings.push(numbers.subarray(at + 1, at + 1 + 2 * numbers[at]));
  }
  return { kind: "area", colour, unbounded: numbers[0] !== 0, rings };
}

function labelFrom(colour: string, numbers: Float32Array): Label {
  const [x, y, heading, height] = numbers;
  const text = Array.from(numbers.subarray(4), (code) => String.fromCodePoint(code)).join("");
  return { kind: "label", colour, x, y, heading, height, text };
}

const unpackers = [strokeFrom, areaFrom, labelFrom];

export function* shapesIn(packed: Float32Array): Generator<Shape> {
  for (let at = 0; at < packed.length; at += 3 + packed[at + 2]) {
    const colour = `#${packed[at + 1].toString(16).padStart(6, "0")}`;
    yield unpackers[packed[at]](colour, packed.subarray(at + 3, at + 3 + packed[at + 2]));
  }
}

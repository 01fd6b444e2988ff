// What the package offers in a browser and in Node.js alike.

export { SessionError } from "./errors.js";
export * from "./shapes.js";
export type * from "./types.js";

// How a call fails, and the checks on its arguments. JavaScript's callers have no compiler to catch a slip.

import type { Diagnostic, Options } from "./types.js";

/**
 * A call was refused, or lost its engine. An error of the program itself comes back in an Outcome instead.
 */
export class SessionError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.name = "SessionError";
  }
}

export function failure(kind: Diagnostic["kind"], message: string): SessionError {
  return new SessionError({ kind, message, range: null, notes: [], backtrace: [], report: `${message}\n` });
}

/** Any other failure is thrown again. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof SessionError) return error.diagnostic;
  throw error;
}

const OPTION_TYPES: Record<keyof Options, string> = {
  language: "string",
  scope: "string",
  dialect: "string",
  dialectText: "string",
  languageOptions: "object",
  seed: "number",
  memoryLimit: "number",
  outputLimit: "number",
  timeLimit: "number",
  sandbox: "boolean",
  echoValues: "boolean",
  interactive: "boolean",
  onOutput: "function",
  onDrawing: "function",
  onInput: "function",
  onDebug: "function",
  onPause: "function",
};

export function checkOptions(options: Options): void {
  for (const [name, value] of Object.entries(options)) {
    const type = OPTION_TYPES[name as keyof Options] as string | undefined;
    if (!type)
      throw failure("error", `there is no option ${name}; they are ${Object.keys(OPTION_TYPES).join(", ")}`);
    if (value === undefined) continue;
    if (typeof value !== type) throw failure("error", `${name} must be of type ${type}`);
    if (type === "number" && !(Number.isFinite(value) && value >= 0))
      throw failure("error", `${name} must be finite, and 0 or more`);
  }
}

/** These arguments are texts in every request that has them. */
export function checkTexts(request: object): void {
  for (const [name, value] of Object.entries(request)) {
    if (["name", "text", "start", "dialect"].includes(name) && typeof value !== "string")
      throw failure("error", `${name} must be of type string`);
  }
}

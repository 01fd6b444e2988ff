// A link holds a whole program in its fragment, which a browser sends to no server:
//
//     #v=1&code=...          #embed&v=1&code=...
//
// `code` is a SharedProgram as JSON, compressed with zlib, in base64url.

import type { Language, Scope } from "triglot";
import { faultOfName, MOST_FILES } from "../files/workspace.js";
import { profiles } from "../languages/table.js";
import { SCOPE_SETS, SCOPES, VIEW_NAMES, type ViewChoice } from "../views/view-names.js";

export interface SharedProgram extends ViewChoice {
  /** The first is the program, and the rest are for it to load. */
  files: [name: string, text: string][];
  language: Language;
  scope?: Scope;
  dialect?: string;
}

const VERSION = "1";
const LONGEST_CODE = 60_000;
const MOST_BYTES_UNPACKED = 1_000_000;

/** Its message is for the user. */
export class LinkError extends Error {}

const parametersOf = (fragment: string) => new URLSearchParams(fragment.replace(/^#/, ""));

export const isEmbedded = (fragment: string) => parametersOf(fragment).has("embed");

/** For the whole page, and for its compact form. */
export async function fragmentsFor(program: SharedProgram): Promise<{ whole: string; embedded: string }> {
  const json = new Blob([JSON.stringify(program)]);
  const packed = new Uint8Array(
    await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer(),
  );
  const code = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
  if (code.length > LONGEST_CODE || json.size > MOST_BYTES_UNPACKED)
    throw new LinkError("This program is too large for a link. Download its file instead.");
  const parameters = `v=${VERSION}&code=${code}`;
  return { whole: `#${parameters}`, embedded: `#embed&${parameters}` };
}

const tooLarge = () =>
  new LinkError(
    "This link holds more than a link may, so it was not opened. Ask for the program's file instead.",
  );

async function unpack(code: string): Promise<string> {
  if (code.length > LONGEST_CODE) throw tooLarge();
  const packed = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (character) =>
    character.charCodeAt(0),
  );
  let size = 0;
  const measure = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, stream) {
      size += piece.length;
      if (size > MOST_BYTES_UNPACKED) stream.terminate();
      else stream.enqueue(piece);
    },
  });
  const json = await new Response(
    new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(measure),
  ).text();
  if (size > MOST_BYTES_UNPACKED) throw tooLarge();
  return json;
}

function isSound({
  files,
  language,
  scope,
  dialect,
  view,
  call,
  sizes,
  brief,
  evalApply,
  scopes,
  each,
}: Record<string, unknown>): boolean {
  const isFile = (file: unknown) =>
    Array.isArray(file) &&
    typeof file[0] === "string" &&
    !faultOfName(file[0]) &&
    typeof file[1] === "string";
  return (
    Array.isArray(files) &&
    files.length > 0 &&
    files.length <= MOST_FILES &&
    files.every(isFile) &&
    Object.keys(profiles).some((name) => name === language) &&
    [undefined, ...SCOPES].some((name) => name === scope) &&
    [undefined, ...SCOPE_SETS].some((set) => JSON.stringify(set) === JSON.stringify(scopes)) &&
    VIEW_NAMES.some((name) => name === view) &&
    [dialect ?? "", call ?? "", sizes ?? ""].every((text) => typeof text === "string") &&
    [brief, evalApply, each].every((flag) => typeof (flag ?? false) === "boolean")
  );
}

/** Nothing if the fragment is not a link to a program. Throws a LinkError if it is a bad one. */
export async function programIn(fragment: string): Promise<SharedProgram | undefined> {
  const parameters = parametersOf(fragment);
  if (!parameters.has("v") && !parameters.has("code")) return undefined;
  if (Number(parameters.get("v")) > Number(VERSION))
    throw new LinkError("This link was made by a newer triglot. Close this page's tabs, and open it again.");
  try {
    const program = JSON.parse(await unpack(parameters.get("code") ?? "")) as Record<string, unknown>;
    if (parameters.get("v") === VERSION && isSound(program)) return program as unknown as SharedProgram;
  } catch (error) {
    if (error instanceof LinkError) throw error;
  }
  throw new LinkError(
    "This link is broken, so it was not opened. It may have been cut short when it was copied: ask for it again.",
  );
}

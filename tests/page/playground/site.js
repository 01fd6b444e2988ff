// A plain static host for the built site, and Chromium to visit it with. The tests and bench/playground.mjs
// share it.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

/** @typedef {import("playwright-core").Page} Page */

/** @type {Record<string, string | undefined>} */
const types = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves each folder under its path, on loopback, with no special headers.
 * @param {Record<string, string>} folders
 * @returns {Promise<{origin: string, close: () => void}>}
 */
export async function serve(folders) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname.replace(/\/$/, "/index.html");
    const start = Object.keys(folders).find((prefix) => path.startsWith(prefix));
    const bytes =
      start && (await readFile(join(folders[start], path.slice(start.length))).catch(() => undefined));
    response
      .writeHead(bytes ? 200 : 404, { "Content-Type": types[extname(path)] ?? "text/plain" })
      .end(bytes);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { origin: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() };
}

/** The one that CHROMIUM names, or else the one on the PATH. */
export function launchChromium() {
  const candidates = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => [join(folder, "chromium"), join(folder, "chromium-browser")]);
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? candidates.find((path) => existsSync(path)),
  });
}

// A plain static host for the built site, and Chromium to visit it with. The tests and bench/run-playground share it.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".wasm": "application/wasm" };

/**
 * Serves each folder under its path, on loopback, with no special headers.
 * @param {Record<string, string>} folders
 * @returns {Promise<{origin: string, close: () => void}>}
 */
export async function serve(folders) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname.replace(/\/$/, "/index.html");
    const start = Object.keys(folders).find((prefix) => path.startsWith(prefix));
    const bytes = start && (await readFile(join(folders[start], path.slice(start.length))).catch(() => undefined));
    response.writeHead(bytes ? 200 : 404, { "Content-Type": types[extname(path)] ?? "text/plain" }).end(bytes);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}

export const launchChromium = () => chromium.launch({ executablePath: process.env.CHROMIUM });

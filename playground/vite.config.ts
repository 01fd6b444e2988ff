// Builds the page into build-web/site. It is a client of the npm package, which must have been built first.

import { createHash } from "node:crypto";
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build, defineConfig, type Plugin } from "vite";

const pathOf = (path: string) => join(import.meta.dirname, path);
const [site, builtPackage] = [pathOf("../build-web/site"), pathOf("../build-web/package")];

// A view's page, with its script put together from modules as workbench/views/page/template.cpp does it.
function hashOfScriptIn(page: string): string {
  const views = readdirSync(pathOf("../workbench/views"), { recursive: true, withFileTypes: true });
  const read = (name: string) =>
    readFileSync(join(views.find((entry) => entry.name === name)?.parentPath ?? "", name), "utf8");
  const script = [...read(page).matchAll(/\{\{(\w+\.js)\}\}/g)]
    .map(([, name]) => read(name).replace(/^import .*\n/gm, ""))
    .join("");
  return `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
}

// The views' pages are shown in a frame, which is held to this policy too. So each one's script is named here
// by its hash. Styles may be inline, as CodeMirror's and those pages' are; with no other site allowed, they can
// leak nothing.
function securityPolicy(): Plugin {
  const policy = [
    "default-src 'none'",
    `script-src 'self' 'wasm-unsafe-eval' ${hashOfScriptIn("page.html")} ${hashOfScriptIn("inspect.html")}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "connect-src 'self'",
    "worker-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return {
    name: "security-policy",
    transformIndexHtml: (html) => html.replace("{{policy}}", policy.join("; ")),
  };
}

// The service worker is built last, since it lists the other files.
function licencesAndServiceWorker(): Plugin {
  return {
    name: "service-worker",
    async closeBundle() {
      appendFileSync(join(site, "licences.txt"), readFileSync(join(builtPackage, "LICENCES.txt")));
      const files = readdirSync(site, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(site, join(entry.parentPath, entry.name)))
        .sort();
      const version = files
        .reduce((hash, file) => hash.update(readFileSync(join(site, file))), createHash("sha256"))
        .digest("hex");
      await build({
        configFile: false,
        logLevel: "warn",
        // Some hosts redirect index.html to its folder, which is what the service worker keeps.
        define: {
          SITE_FILES: JSON.stringify(files.filter((file) => file !== "index.html")),
          SITE_VERSION: JSON.stringify(version),
        },
        build: {
          outDir: site,
          emptyOutDir: false,
          lib: {
            entry: pathOf("page/offline/service-worker.ts"),
            formats: ["iife"],
            name: "worker",
            fileName: () => "service-worker.js",
          },
        },
      });
    },
  };
}

export default defineConfig({
  root: pathOf("page"),
  base: "./",
  appType: "mpa",
  resolve: {
    alias: {
      "triglot/shapes": join(builtPackage, "session/shapes.js"),
      triglot: join(builtPackage, "session/browser.js"),
    },
  },
  plugins: [securityPolicy(), licencesAndServiceWorker()],
  build: {
    outDir: site,
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 600,
    license: { fileName: "licences.txt" },
  },
  preview: { host: "127.0.0.1", port: 8000 },
});

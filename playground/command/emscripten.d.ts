// The loader that Emscripten writes beside the command's module, as far as we use it.

declare module "*/command.mjs" {
  interface Loader {
    arguments: string[];
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
    preRun: ((module: { ENV: Record<string, string | undefined> }) => void)[];
    onExit(status: number): void;
  }
  export default function load(loader: Loader): Promise<unknown>;
}

// The few system calls that the C++ library makes. Programs reach the world through the client instead.

const SUCCESS = 0;
const BAD_DESCRIPTOR = 8;
const REAL_TIME_CLOCK = 0;

export function systemImports(memory: () => ArrayBuffer): WebAssembly.Imports {
  const view = () => new DataView(memory());
  const noSuchStream = () => BAD_DESCRIPTOR;
  return {
    env: { emscripten_notify_memory_growth: () => undefined },
    wasi_snapshot_preview1: {
      clock_time_get: (clock: number, _precision: bigint, result: number) => {
        const milliseconds = clock === REAL_TIME_CLOCK ? Date.now() : performance.now();
        view().setBigUint64(result >>> 0, BigInt(Math.round(milliseconds * 1e6)), true);
        return SUCCESS;
      },
      random_get: (buffer: number, size: number) => {
        crypto.getRandomValues(new Uint8Array(memory(), buffer >>> 0, size));
        return SUCCESS;
      },
      proc_exit: (status: number) => {
        throw new Error(`it exited with status ${String(status)}`);
      },
      fd_close: noSuchStream,
      fd_seek: noSuchStream,
      fd_write: noSuchStream,
    },
  };
}

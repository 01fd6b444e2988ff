// Run from the project's root, so that it covers the stepping page's script, the tests and the benchmark.
import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "no-shadow": "error", "no-var": "error", "prefer-const": "error" },
  },
  { files: ["tests/**", "bench/**"], languageOptions: { globals: globals.node } },
];

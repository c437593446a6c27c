import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  // tsc knows the globals of each kind of script, and checks them.
  { rules: { "no-undef": "off" } },
];

import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each folder of src/ may import. docs/internals.md explains the order. */
const frontEnd = ['core', 'syntax', 'semantics', 'ir', 'interpreter'];
const library = [...frontEnd, 'engine', 'codegen', 'cluster', 'check'];
const mayImport = {
  core: [],
  syntax: ['core'],
  semantics: ['core', 'syntax'],
  ir: ['core', 'syntax', 'semantics'],
  interpreter: ['core', 'ir'],
  wasm: [],
  engine: ['wasm'],
  codegen: ['core', 'ir', 'wasm', 'engine'],
  cluster: ['engine'],
  check: library,
  report: library,
  web: [...library, 'report'],
  lsp: [...library, 'report'],
  cli: [...library, 'report', 'web', 'lsp'],
};

const layers = Object.entries(mayImport).map(([folder, allowed]) => {
  const forbidden = Object.keys(mayImport).filter((other) => other !== folder && !allowed.includes(other));
  const pattern = { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: `src/${folder} may not depend on it.` };
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] } };
});

export default defineConfig(
  { ignores: ['**/dist/', '**/node_modules/'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  layers,
);

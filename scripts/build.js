// Bundles the command, the library, the worker thread and the page into dist/. Bundled, they start several times faster.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';

// The types take long to make, and `npm run build:types` sees to them.
for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (name !== 'types') rmSync(`dist/${name}`, { recursive: true });
}

const common = { bundle: true, outdir: 'dist', logLevel: 'warning' };
const forNode = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // Large, and each needed by one command only.
  external: ['bullmq', 'vscode-languageserver', 'vscode-languageserver-textdocument'],
};

await Promise.all([
  // One script, since only a script can use V8's code cache. src/cli/launch.ts supplies `require` and `bundleUrl`.
  build({
    ...forNode,
    entryPoints: { cli: 'src/cli/main.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict';" },
  }),
  build({
    ...forNode,
    entryPoints: { index: 'src/check/index.ts', worker: 'src/check/worker.ts' },
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
  }),
  build({
    ...common,
    entryPoints: ['src/web/page/main.ts', 'src/web/page/page.css'].map((path) => ({ in: path, out: 'page' })),
    format: 'iife',
    minify: true,
  }),
]);

const hash = createHash('sha256').update(readFileSync('dist/cli.cjs')).digest('hex').slice(0, 16);
await build({
  ...forNode,
  entryPoints: { gcl: 'src/cli/launch.ts' },
  format: 'esm',
  define: { BUNDLE_HASH: JSON.stringify(hash) },
});

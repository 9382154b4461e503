// Bundles the command, the library and the worker thread into dist/. Bundled, they start several times faster.
import { build } from 'esbuild';
import { existsSync } from 'node:fs';

const entries = { gcl: 'src/cli/main.ts', index: 'src/check/index.ts', worker: 'src/check/worker.ts' };

await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: ['bullmq'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  mainFields: ['module', 'main'],
  logLevel: 'warning',
});

const page = { page: 'src/web/page/main.ts' };
await build({
  entryPoints: [page.page, 'src/web/page/page.css'].filter(existsSync).map((path) => ({ in: path, out: 'page' })),
  outdir: 'dist',
  bundle: true,
  minify: true,
  format: 'iife',
  logLevel: 'warning',
});

// Bundles the command, the library, the worker threads and the page into dist/. Bundled, they start several times faster.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { licencesOf } from './licences.js';

// build-types.js sees to the types.
for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (name !== 'types') rmSync(`dist/${name}`, { recursive: true });
}

const plainLodash = {
  name: 'plain-lodash',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^lodash-es$/ }, ({ importer }) =>
      /node_modules.@?chevrotain/.test(importer) ? { path: resolve('scripts/plain-lodash.js') } : undefined,
    ),
};

const common = { bundle: true, outdir: 'dist', logLevel: 'warning', metafile: true };
const forNode = {
  ...common,
  platform: 'node',
  target: 'node20',
  plugins: [plainLodash],
  mainFields: ['module', 'main'],
  // Large, and each needed by one command only. The rest are bundled, and so are devDependencies.
  external: Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies),
};

const results = await Promise.all([
  // One script, since only a script can use V8's code cache. It is a function, which src/cli/launch.ts calls.
  build({
    ...forNode,
    entryPoints: { cli: 'src/cli/main.ts' },
    format: 'cjs',
    supported: { 'dynamic-import': false, 'template-literal': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "(function (require, bundleUrl) { 'use strict';" },
    footer: { js: '})' },
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
  }),
  build({
    ...forNode,
    entryPoints: { index: 'src/check/index.ts', 'task-worker': 'src/check/task-worker.ts' },
    format: 'esm',
    outExtension: { '.js': '.mjs' },
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
  }),
  // CommonJS, which spares a thread starting Node's module loader.
  build({
    ...forNode,
    entryPoints: ['src/check/search-worker.ts'],
    format: 'cjs',
    define: { 'import.meta.url': '__filename' },
  }),
  build({
    ...common,
    entryPoints: ['src/web/page/main.ts', 'src/web/page/page.css'].map((path) => ({ in: path, out: 'page' })),
    format: 'iife',
    minify: true,
  }),
]);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(results));

// ASCII loads ten times as fast. With templates turned into strings, esbuild leaves other characters only in
// regular expressions, where an escape means the same.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
const bundle = readFileSync('dist/cli.js', 'utf8').replace(/[\u0080-\uffff]/g, escape);
writeFileSync('dist/cli.js', bundle);

const hash = createHash('sha256').update(bundle).digest('hex').slice(0, 16);
await build({
  ...forNode,
  entryPoints: { gcl: 'src/cli/launch.ts' },
  format: 'cjs',
  define: { BUNDLE_HASH: JSON.stringify(hash) },
});

// The launcher is CommonJS, which spares starting Node's module loader.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');

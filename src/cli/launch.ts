#!/usr/bin/env node
// The `gcl` command. Compiling the bundle takes longer than checking a small spec, so V8's code for it is kept.
// This file is built as CommonJS.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

/** Set by scripts/build.js. V8 itself tells one source from another by its length alone. */
declare const BUNDLE_HASH: string;

const dist = __dirname;
const filename = join(dist, 'cli.js');
// A cache holds the functions that had run when it was made, so each command has its own.
const command = /^[a-z]{1,12}$/.exec(process.argv[2] ?? '')?.[0] ?? 'other';
const cachePath = join(dist, 'cache', `${command}-${BUNDLE_HASH}-${process.version}-${process.arch}`);

/** The cache only saves time: the installation may well be read-only. */
function quietly<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

const cachedData = quietly(() => readFileSync(cachePath));
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });

if (!cachedData || script.cachedDataRejected) {
  process.once('exit', (code) => {
    // A run that ended in an error has compiled too little to be worth keeping.
    if (code === 2 || code > 3) return;
    quietly(() => {
      mkdirSync(dirname(cachePath), { recursive: true });
      writeFileSync(`${cachePath}.${process.pid}`, script.createCachedData());
      renameSync(`${cachePath}.${process.pid}`, cachePath);
    });
  });
}

/** The bundle imports these, but a small check never uses them. */
const RARELY_USED = ['node:child_process', 'node:module', 'node:worker_threads'];

function requireLate(name: string): unknown {
  const load = (): object => module.require(name) as object;
  if (!RARELY_USED.includes(name)) return load();
  let loaded: object | undefined;
  return new Proxy({}, { get: (_, key): unknown => Reflect.get((loaded ??= load()), key) });
}

const run = script.runInThisContext() as (require: typeof requireLate, bundleUrl: string) => void;
run(requireLate, pathToFileURL(filename).href);

// Runs every *.test.ts under the given folders. Node 20's runner does not find TypeScript files by itself.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const paths = process.argv.length > 2 ? process.argv.slice(2) : ['test'];
const files = paths
  .flatMap((path) =>
    path.endsWith('.ts') ? [path] : readdirSync(path, { recursive: true }).map((name) => join(path, name)),
  )
  .filter((file) => file.endsWith('.test.ts'))
  .sort();
const args = ['--import', 'tsx', '--test', '--test-reporter=spec', '--test-concurrency=2', ...files];
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;

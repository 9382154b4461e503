// Lets `npm start` and `npm test` work on a fresh clone. Installing builds too.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// npm writes this file last, so an installation that broke off does not count.
const installed = ['.package-lock.json', 'esbuild'].every((name) => existsSync(`node_modules/${name}`));
if (installed) await import('./build.js');
else
  process.exitCode =
    spawnSync('npm ci --include=dev --no-audit --no-fund', { shell: true, stdio: 'inherit' }).status ?? 1;

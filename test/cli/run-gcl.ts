import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { installedPath } from '../../src/check/installation.js';

/** Starts the built command. `until` waits for a pattern in either stream, and `ended` for the process. */
export function startGcl(args, { cwd, env } = {}) {
  const child = spawn(process.execPath, [installedPath('dist', 'gcl.js'), ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...env },
    timeout: 60_000,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
      child.emit('output');
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const until = async (pattern) => {
    while (!pattern.test(output.stdout + output.stderr)) {
      const early = await Promise.race([once(child, 'output').then(() => undefined), ended]);
      if (early) throw new Error(`ended without ${pattern}: ${JSON.stringify(early)}`);
    }
  };
  return { child, until, ended };
}

export const runGcl = (args, options = {}) => startGcl(args, options).ended;

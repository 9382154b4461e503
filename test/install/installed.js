// Run by scripts/try-install.sh, in a project that has installed gcl-check.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

const GCL = 'node_modules/.bin/gcl';
const TSC = fileURLToPath(new URL('../../node_modules/typescript/bin/tsc', import.meta.url));

function run(command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    timeout: 120_000,
    maxBuffer: 2 ** 28,
  });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

const spec = /^wrote (.*)$/m.exec(run(GCL, 'examples', 'ben-ari'))[1];

test('a bundled spec is checked on two threads', () => {
  const size = ['-D', 'NODES=5', '-D', 'SONS=1', '-D', 'ROOTS=1'];
  const report = JSON.parse(
    run(GCL, 'check', spec, ...size, '--only', 'Safe', '--no-reduce', '--workers', '2', '--json'),
  );
  assert.deepEqual([report.result, report.states, report.workers], ['holds', 12_365_444, 2]);
});

test('the page is written, with its script and its style', () => {
  run(GCL, 'check', spec, '-D', 'NODES=2', '--only', 'Safe', '--html', 'report.html');
  const page = readFileSync('report.html', 'utf8');
  assert.match(page, /<style>[^<]{500}/);
  assert.match(page, /addEventListener/);
});

test('the packages that are bundled come with their licences, and are not installed again', () => {
  const licences = readFileSync('node_modules/gcl-check/dist/THIRD-PARTY-LICENSES.txt', 'utf8');
  for (const name of ['chevrotain', 'immutable']) {
    assert.ok(licences.includes(`── ${name} `) && !existsSync(`node_modules/${name}`), name);
  }
});

test('the language server answers', { timeout: 30_000 }, async () => {
  const server = spawn(GCL, ['lsp', '--stdio']);
  const params = { processId: null, rootUri: null, capabilities: {} };
  const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
  server.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  let answer = '';
  for await (const text of server.stdout) if ((answer += text).includes('"capabilities"')) break;
  server.kill();
  await once(server, 'close');
  assert.match(answer, /"hoverProvider"/);
});

test('the library imports, with its types', () => {
  const program = `import { check, type Report } from 'gcl-check';
    const report: Report = await check({ path: 'a.gcl', text: 'var x: bool action A << x := true >> invariant I: not x' });
    // @ts-expect-error The types are real.
    report.result satisfies number;
    console.log(report.result, report.properties[0].trace?.states.length);`;
  writeFileSync('program.ts', program);
  run('node', TSC, '--strict', '--module', 'nodenext', '--target', 'es2022', 'program.ts');
  assert.equal(run('node', 'program.js'), 'violated 2\n');
});

import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { testWith } from '../programs.js';
import { CHROMIUM, launch, LOST_UPDATE, scratch, visit } from './support.js';

const test = testWith(CHROMIUM);
const browser = await launch();
const { folder, write } = scratch();

/** Runs `gcl explore` and opens its page. */
async function explore(t, text, ...flags) {
  const path = write('spec.gcl', text);
  const child = spawn(process.execPath, ['dist/gcl.js', 'explore', path, '--no-open', ...flags]);
  t.after(() => child.kill());
  const [url] = /http:\S+/.exec(String(await once(child.stdout, 'data')));
  const opened = await visit(browser, url);
  t.after(() => opened.page.close());
  const sees = (selector, hasText) => opened.page.locator(selector, { hasText }).first().waitFor();
  await sees('.count', 'Step');
  return { ...opened, child, sees };
}

test('the race can be run by keyboard, taken back, saved and loaded', async (t) => {
  const { page, texts, sees, trouble } = await explore(t, LOST_UPDATE);
  for (const key of '121') await page.keyboard.press(key);
  await sees('.choices', 'violates NoLostUpdate');
  await page.locator('.choices .row').click();
  await sees('.finding', 'NoLostUpdate is false in this state');
  assert.deepEqual(await texts('.turn h3'), ['Adder[0]', 'Adder[1]', 'Adder[0]', 'Adder[1]']);

  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save trace').click()]);
  await download.saveAs(`${folder}/saved.json`);
  for (let i = 0; i < 2; i++) await page.keyboard.press('Backspace');
  await sees('.count', 'Step 2 of 2');
  await page.locator('input[type=file]').setInputFiles(`${folder}/saved.json`);
  await sees('.count', 'Step 4 of 4');
  assert.deepEqual(trouble, []);
});

test('an expression is evaluated, watched and run to', async (t) => {
  const { page, sees } = await explore(t, LOST_UPDATE);
  await page.keyboard.press('/');
  await page.keyboard.insertText('x = nowhere');
  await sees('output', 'nowhere');
  await page.getByLabel('Expression').fill('x = 2');
  await sees('output', '= false');
  await page.keyboard.press('Enter');
  await sees('.state .name', 'x = 2');
  await page.keyboard.press('Shift+Enter');
  await sees('.count', 'Step 4 of 4');
  await sees('output', '= true');
  await page.keyboard.press('Escape');
  await page.keyboard.press('ArrowLeft');
  await sees('output', '= false');
});

test('it reloads on save, shows an error meanwhile, and ends on Ctrl-C', async (t) => {
  const { page, sees, child } = await explore(t, LOST_UPDATE);
  for (const key of '11') await page.keyboard.press(key);
  await sees('.lanes .effect', 'x 0 → 1');
  write('spec.gcl', `${LOST_UPDATE} invariant Lost: nowhere // </script>`);
  await sees('[role=alert]', '</script>');
  write('spec.gcl', LOST_UPDATE.replace('seen + 1', '2'));
  await sees('.lanes .effect', 'x 0 → 2');
  assert.equal(await page.getByRole('alert').count(), 0);
  child.kill('SIGINT');
  assert.deepEqual(await once(child, 'exit'), [0, null]);
  await sees('.notice', 'is lost');
});

test("--trace starts with a check's counterexample and its constants", async (t) => {
  const text = 'const N = 2 var x: 0..N action Up when x < N << x := x + 1 >> invariant Low: x < N';
  spawnSync(process.execPath, [
    'dist/gcl.js',
    'check',
    write('spec.gcl', text),
    '-D',
    'N=5',
    '--itf',
    `${folder}/t.json`,
  ]);
  const { sees } = await explore(t, text, '--trace', `${folder}/t.json`);
  await sees('.count', 'Step 5 of 5');
  await sees('.finding', 'Low is false');
});

test('a missing file is an error at once', () => {
  const { status, stderr } = spawnSync(process.execPath, ['dist/gcl.js', 'explore', `${folder}/absent.gcl`]);
  assert.equal(status, 2);
  assert.match(String(stderr), /cannot read .*absent\.gcl/);
});

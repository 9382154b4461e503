import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { checkSpec } from '../../src/check/check.js';
import { openSpec } from '../../src/check/open.js';
import { orErrorResult } from '../../src/check/result.js';
import { htmlReport } from '../../src/report/html.js';
import { CHROMIUM, launch, LOST_UPDATE, scratch, visit } from '../web/support.js';
import { testWith } from '../programs.js';

const test = testWith(CHROMIUM);
const browser = await launch();
const { write } = scratch();
let reports = 0;

/** Checks a spec and opens its report. The test fails if the page meets an error or asks for anything. */
async function open(t, text, { path = 'spec.gcl', hash = '', ...options } = {}) {
  const result = await orErrorResult(() => checkSpec(openSpec({ path, text }), { workers: 1, ...options }));
  const url = pathToFileURL(write(`${++reports}.html`, htmlReport(result))).href;
  const opened = await visit(browser, url + hash);
  t.after(async () => {
    await opened.page.close();
    assert.deepEqual(opened.trouble, []);
    assert.deepEqual(opened.requests, [url]);
  });
  const frame = async () => Number(await opened.page.getByRole('slider').getAttribute('aria-valuenow'));
  const framesAfter = async (...keys) => {
    const frames = [];
    for (const key of keys) frames.push(await opened.page.keyboard.press(key).then(frame));
    return frames;
  };
  return { ...opened, frame, framesAfter };
}

/** The only way to the violation is 20 private steps, a write, 20 more, a write, and then the other process's step. */
const RELAY = `var baton: 0..3
process Runner
  var i: 0..39
begin
  out: do i < 19 -> i := i + 1 od;
  << baton := 1 >>;
  back: do i < 38 -> i := i + 1 od;
  << baton := 2 >>
end
process Anchor begin << await baton = 2; baton := 3 >> end
invariant Unfinished: baton < 3`;

test('no flag hides code, and each of two pictures has room for its legend', async (t) => {
  const { page } = await open(
    t,
    `var x: bool
process LongNamed[p in 1..4] begin
  << x := true /* ${'a wide line '.repeat(4)} */ >>
end
invariant Unset: not x
picture One node n colour x for n in 0..3 end
picture Two node n colour not x for n in 0..3 end`,
  );
  const boxes = (selector) =>
    page.locator(selector).evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  const [[code], [flags]] = [await boxes('.line[data-line="3"] code'), await boxes('.line[data-line="3"] .flags')];
  assert.ok(flags.top >= code.bottom || flags.left >= code.right);
  const [panels, legends] = [await boxes('.picture'), await boxes('.legend')];
  assert.deepEqual(
    legends.map(({ bottom }, i) => bottom <= panels[i].bottom),
    [true, true],
  );
});

test('it opens at the violation, with what changed and where each process rests', async (t) => {
  const { page, texts, frame, framesAfter } = await open(t, LOST_UPDATE);
  assert.equal((await texts('.verdict'))[0], '✗NoLostUpdate violated after 4 steps');
  assert.equal(await frame(), 4);
  assert.match((await texts('.finding'))[0], /NoLostUpdate is false/);
  assert.match((await texts('.source .failed')).join(''), /=> x = 2/);
  assert.deepEqual(await texts('.timeline .names .mover'), ['Adder[0]', 'Adder[1]']);

  // Both must read before either writes, so step 3 is the first write.
  assert.deepEqual(await framesAfter('ArrowLeft'), [3]);
  assert.deepEqual(await texts('.state .changed'), ['1', 'true']);
  assert.match((await texts('.source .ran')).join(''), /x := seen \+ 1/);
  assert.deepEqual(await texts('.source .failed'), []);
  await page.keyboard.press('Home');
  assert.deepEqual(await texts('.line[data-line="7"] .flag'), ['Adder[0]', 'Adder[1]']);
  assert.deepEqual(await texts('.flag'), ['Adder[0]', 'Adder[1]']);
});

test('keys and the pointer move through a long trace, whose private work is folded', async (t) => {
  const { page, texts, frame, framesAfter } = await open(t, RELAY);
  assert.deepEqual(await texts('.fold .size'), ['20 steps', '20 steps']);
  assert.deepEqual(await texts('.fold .route'), ['out', 'back']);
  assert.deepEqual(await texts('.row .number'), ['0', '21', '42', '43']);
  const keys = ['ArrowRight', 'Home', 'k', 'j', 'n', 'Shift+ArrowRight', 'p', ']', '[', 'End'];
  assert.deepEqual(await framesAfter(...keys), [43, 0, 0, 1, 21, 42, 21, 43, 1, 43]);

  const { x, y, width } = await page.getByRole('slider').boundingBox();
  await page.mouse.click(x + (width * 10.5) / 44, y + 5);
  assert.equal(await frame(), 10);
  assert.deepEqual(await texts('.fold [aria-current] .effect'), ['i 9 → 10']);
  await page.locator('.fold > button').last().click();
  assert.equal((await texts('.row')).length, 24);
  await page.keyboard.press('f');
  assert.equal((await texts('.row')).length, 44);
});

test('a very long trace is listed a thousand steps at a time', async (t) => {
  const { page, texts, framesAfter } = await open(
    t,
    'var x: 0..1002 action Up when x < 1002 << x := x + 1 >> invariant Low: x < 1002',
  );
  assert.deepEqual(await texts('.row .number'), ['1001', '1002']);
  await page.getByText('Earlier steps').click();
  assert.deepEqual(await texts('.row .number'), ['0', '1', '2', '3', '998', '999', '1000']);
  assert.deepEqual(await framesAfter('ArrowRight'), [1001]);
  assert.deepEqual(await texts('[aria-current] .effect'), ['x 1000 → 1001']);
});

test('playing runs on by itself and can be paused', async (t) => {
  const { page, frame } = await open(t, RELAY);
  await page.keyboard.press('Space');
  await page.locator('[role=slider][aria-valuenow="3"]').waitFor();
  await page.keyboard.press('Space');
  const paused = await frame();
  await page.waitForTimeout(300);
  assert.equal(await frame(), paused);
});

test('a variable can be hidden and a value followed, and --show adds one', async (t) => {
  const { page, texts } = await open(t, LOST_UPDATE, { show: ['x + 10'] });
  const changes = () => texts('.row[data-frame="3"] .effect');
  assert.equal((await changes()).length, 3);
  await page.getByRole('button', { name: 'finished', exact: true }).click();
  assert.deepEqual(await changes(), ['x 0 → 1', 'x + 10 10 → 11']);
  assert.deepEqual(await texts('.names .followed'), ['x + 10', 'x', 'finished[0]', 'finished[1]']);
  assert.deepEqual(await texts('.tracks .followed:nth-child(3) i'), ['10', '11']);
  await page.getByRole('button', { name: '11', exact: true }).click();
  await page.getByTitle('Adder[1].seen. Click').click();
  assert.deepEqual(await texts('.names .followed'), ['x', 'finished[0]', 'finished[1]', 'Adder[1].seen']);
});

test('a loop is marked, a link names its step, and V goes to the next trace', async (t) => {
  const text = `var x: 0..3
    fair action Turn << x := if x = 3 then 2 else x + 1 >>
    property Returns: always eventually x = 0
    reachable Three: x = 3`;
  const { page, texts, frame } = await open(t, text, { all: true, hash: '#Returns/1' });
  assert.equal(await frame(), 1);
  assert.deepEqual((await texts('.loop .effect')).sort(), ['x 2 → 3', 'x 3 → 2']);
  assert.equal(await page.locator('.timeline .repeated').count(), 1);
  await page.keyboard.press('v');
  assert.match((await texts('.verdict[aria-pressed=true]'))[0], /Three holds/);
  assert.deepEqual(await texts('.loop'), []);
  await page.waitForURL(/#Three\/3$/);
});

test('a picture keeps its places and lights what changed', async (t) => {
  const text = `var next: array [0..2] of 0..2
    var black: array [0..2] of bool
    process P begin << next[1] := 2 >>; << black[2] := true >> end
    invariant White: not black[2]
    picture Heap
      node n colour black[n] for n in 0..2; edge n -> next[n] label "next" for n in 0..2; mark "q" at next[1]
    end`;
  const { page } = await open(t, text);
  const attributes = (selector, ...names) =>
    page.$$eval(
      `.canvas ${selector}`,
      (all, keys) => all.map((e) => keys.map((key) => e.getAttribute(key)).join()),
      names,
    );
  const fixed = async () => [await attributes('.node', 'transform'), await attributes('[data-from="2"] .shaft', 'd')];
  const atEnd = await fixed();
  assert.deepEqual(await attributes('.changed', 'data-id'), ['2']);
  assert.deepEqual(await attributes('.node.black', 'data-id'), ['2']);
  await page.keyboard.press('ArrowLeft');
  assert.deepEqual(await attributes('.edge.changed', 'data-from', 'data-to'), ['1,2']);
  assert.deepEqual(await attributes('.edge.gone', 'data-from', 'data-to'), ['1,0']);
  assert.deepEqual(await attributes('.mark.changed', 'data-at'), ['2']);
  assert.deepEqual(await fixed(), atEnd);
});

test('markup in a file name, a comment or a picture stays text', async (t) => {
  const markup = '</script><!--<script><img src=x onerror=alert(1)></title></style>$&';
  const text = `// ${markup}\r\n${LOST_UPDATE}picture P node 0 label "</script><img>" end`;
  const { page, texts } = await open(t, text, { path: `${markup}.gcl` });
  assert.deepEqual(await texts('h1'), [`${markup}.gcl`]);
  assert.equal(await page.title(), `${markup}.gcl · gcl`);
  assert.deepEqual(await texts('.line[data-line="1"]'), [`// ${markup}`]);
  assert.deepEqual(await texts('.canvas .caption'), ['</script><img>']);
  assert.deepEqual([await page.locator('img').count(), await page.locator('script').count()], [0, 2]);
});

test('its policy lets no other script run', async (t) => {
  const { page, trouble } = await open(t, LOST_UPDATE);
  await assert.rejects(page.addScriptTag({ content: 'document.title = "ran"' }));
  assert.equal(await page.title(), 'spec.gcl · gcl');
  trouble.length = 0;
});

test("it follows the system's theme until T is pressed", async (t) => {
  const { page } = await open(t, LOST_UPDATE);
  const isDark = async () =>
    Number(/\d+/.exec(await page.$eval('body', (e) => getComputedStyle(e).backgroundColor))) < 64;
  assert.equal(await isDark(), false);
  await page.emulateMedia({ colorScheme: 'dark' });
  assert.equal(await isDark(), true);
  await page.keyboard.press('t');
  assert.equal(await isDark(), false);
});

test('with no trace it has the verdicts and the source, or the error', async (t) => {
  const good = await open(t, 'var x: bool\naction Flip << x := not x >>\ninvariant Fine: x or not x');
  assert.ok((await good.texts('.verdict')).includes('✓Fine holds'));
  assert.equal((await good.texts('.line')).length, 3);
  const bad = await open(t, 'invariant Lost: nowhere');
  assert.match((await bad.texts('[role=alert]'))[0], /nowhere[^]*spec\.gcl:1:17/);
});

import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { check, replay } from '../../src/check/index.js';
import { parseTrace } from '../../src/check/itf/read.js';
import { InputError } from '../../src/check/faults.js';
import { openSpec } from '../../src/check/open.js';
import { replayTrace } from '../../src/check/replay/replay.js';
import { folderWith, property, spec, verdicts } from './specs.js';

const fixture = (name) => readFileSync(fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)), 'utf8');
const ALL_TYPES = spec(fixture('all-types.gcl'));
const STORED = fixture('all-types.v1.itf.json');
const traceFile = (text) => ({ path: 'trace.json', text });

/** The grammar of expressions in Apalache's ADR-015, "Informal Trace Format in JSON". */
function isItfExpression(value) {
  if (typeof value === 'boolean' || typeof value === 'string') return true;
  if (Array.isArray(value)) return value.every(isItfExpression);
  if (typeof value !== 'object' || value === null) return false;
  const [first, ...others] = Object.keys(value);
  if (!Object.keys(value).some((key) => key.startsWith('#'))) return Object.values(value).every(isItfExpression);
  const content = value[first];
  if (others.length > 0) return false;
  if (first === '#bigint') return typeof content === 'string' && /^-?[0-9]+$/.test(content);
  if (first === '#map' && !content.every((pair) => Array.isArray(pair) && pair.length === 2)) return false;
  return ['#set', '#tup', '#map'].includes(first) && Array.isArray(content) && content.every(isItfExpression);
}

test('every type is written as the format prescribes', async () => {
  const { trace } = property(await check(ALL_TYPES), 'Quiet');
  for (const [index, { '#meta': meta, ...values }] of trace.states.entries()) {
    assert.equal(meta.index, index);
    assert.deepEqual(Object.keys(values), trace.vars);
    assert.ok(Object.values(values).every(isItfExpression));
  }
  assert.deepEqual(Object.keys(trace['#meta'].varTypes), trace.vars);
  const [first, , last] = trace.states;
  assert.deepEqual(first.owner, { tag: 'None', value: { '#tup': [] } });
  assert.deepEqual(last.seen, { '#set': ['white', 'black'] });
  assert.deepEqual(last.queue, [{ colour: 'black', hops: { '#bigint': '-1' } }]);
  assert.deepEqual(new Map(last.load['#map']).get(last.owner.value), { '#bigint': '1' });
  assert.deepEqual([last['#meta'].mover, last['#meta'].line], ['Sender', 14]);
  assert.equal(trace['#meta'].varTypes.queue, 'Seq({ colour: Str, hops: Int })');
});

test('a trace stored by version 1 of the format is still read', async () => {
  const report = await replay(ALL_TYPES, traceFile(STORED));
  assert.deepEqual([verdicts(report).trace, property(report, 'Quiet').steps], ['holds', 2]);
});

test('names that mean something to JavaScript stay names', async () => {
  const odd = spec('var __proto__, constructor: bool  action A << __proto__ := true >>  invariant I: not __proto__');
  const text = JSON.stringify(property(await check(odd), 'I').trace);
  assert.match(text, /"__proto__":true/);
  assert.equal(property(await replay(odd, traceFile(text)), 'I').steps, 1);
});

test('a file is read in the encodings that editors and shells write', async (t) => {
  const crlf = STORED.replaceAll('\n', '\r\n');
  const files = {
    'bom.json': `\ufeff${STORED}`,
    'utf16le.json': Buffer.from(`\ufeff${crlf}`, 'utf16le'),
    'utf16be.json': Buffer.from(`\ufeff${STORED}`, 'utf16le').swap16(),
    'cr.json': STORED.replaceAll('\n', '\r'),
    'latin1.json': Buffer.from(STORED.replace('spec.gcl', 'spéc.gcl'), 'latin1'),
  };
  const folder = folderWith(t, files);
  for (const name of Object.keys(files)) {
    assert.equal(property(await replay(ALL_TYPES, join(folder, name)), 'Quiet').steps, 2, name);
  }
});

test('a pasted trace gives the result of the clean one', async () => {
  const german = spec(`type Stück = record größe: -1..0, farbe: Farbe end  type Farbe = enum { weiß, grün }
    var stück: Stück := Stück(größe: 0, farbe: weiß)
    process Zähler begin << stück := Stück(größe: -1, farbe: grün) >> end
    invariant I: stück.größe = 0`);
  const clean = JSON.stringify(property(await check(german), 'I').trace, null, 2);
  for (const text of [
    clean.normalize('NFD'),
    clean.replace(/"vars": \[[^\]]*/, (vars) => vars.normalize('NFD')),
    clean.replaceAll(' ', '\u00a0'),
    clean.replace('"-1"', '"−1"'),
    clean.replace(/{\s*"#bigint": "-1"\s*}/, '−1'),
    clean.replace(/"([^"]*)"/g, '“$1”'),
    `\`\`\`json\n${clean}\n\`\`\`\n`,
  ]) {
    assert.notEqual(text, clean);
    const report = await replay(german, traceFile(text));
    assert.deepEqual([report.diagnostics, verdicts(report).trace, property(report, 'I').steps], [[], 'holds', 1], text);
  }
});

test('a bad file gets a message with its place', async () => {
  const states = (state) => `{"states": [\n${state}]}`;
  const cases = [
    ['', 1, /not JSON.*empty/],
    [STORED.slice(0, 300), undefined, /cut short/],
    [states("{'flag': true}"), 2, /straight double quotes/],
    [states('{"flag":\u200etrue}'), 2, /invisible character/],
    [states('{"fl\ufffdg": true}'), 2, /legacy code page/],
    [states('{"seen": ["wei\ufffd"]}'), 2, /legacy code page/],
    [states('{“flag”:\u00a0true},\n{“flag”: −1}'), 3, /states\[1\].flag should be true or false/],
    [states('{"load": [0, NaN]}'), 2, /integers/],
    [states('{"flag": True}'), 2, /JSON writes true/],
    [states('{"flag": true,}'), 2, /comma/],
    ['[1]', 1, /"vars" and "states"/],
    ['{"states": []}', 1, /no states/],
    [states('{"flog": true}'), 2, /no variable flog/],
    [states('{"flag": 1}'), 2, /states\[0\].flag should be true or false/],
    [states('{"flag": true},\n{}'), 3, /a value for flag/],
    [states('{"seen": ["grey"]}'), 2, /"white", "black"/],
    [states('{"owner": "Id3"}'), 2, /"Id1" to "Id2"/],
    [states('{"load": {"#map": [["Id1", 0]]}}'), 2, /lacks the key Id2/],
    [states('{"load": [0, 0.5]}'), 2, /an integer/],
    [states('{"flag": false, "#meta": {"mover": "Nobody"}}'), 2, /no process or action Nobody/],
    ['{"states": [{"flag": false}],\n"loop": 1}', 2, /from 0 to 0/],
    [STORED.replace('"version": 1', '"version": 2'), undefined, /version 1/],
    ['['.repeat(100_000), 1, /nests/],
  ];
  for (const [text, line, pattern] of cases) {
    const {
      result,
      diagnostics: [found],
    } = await replay(ALL_TYPES, traceFile(text));
    assert.deepEqual(
      [result, found.code, found.file, found.line],
      ['error', 'bad-trace', 'trace.json', line ?? found.line],
      String(pattern),
    );
    assert.match(`${found.message} ${found.suggestion}`, pattern);
  }
});

test('no damage to a trace gets past the reader as anything but a message or a verdict', async () => {
  const loaded = openSpec(ALL_TYPES);
  const survives = async (text) => {
    try {
      assert.ok(
        ['holds', 'violated', 'incomplete'].includes((await replayTrace(loaded, parseTrace(traceFile(text)))).result),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      assert.ok(error.diagnostics[0].span);
    }
  };
  const spliced = fc
    .tuple(fc.nat(STORED.length), fc.nat(40), fc.string({ unit: fc.constantFrom(...'{}[]",:-01e\\#\0é') }))
    .map(([at, length, text]) => STORED.slice(0, at) + text + STORED.slice(at + length));
  const likely = fc.constantFrom(
    null,
    -1,
    1e300,
    'Id2',
    'done',
    [],
    {},
    { '#bigint': '9'.repeat(400) },
    { '#set': [[]] },
    { tag: 'Some' },
  );
  const replaced = fc.tuple(fc.nat(130), fc.oneof(likely, fc.jsonValue())).map(([position, value]) => {
    let count = 0;
    return JSON.stringify({ ...JSON.parse(STORED), loop: 2 }, (_, original) =>
      count++ === position ? value : original,
    );
  });
  await fc.assert(fc.asyncProperty(fc.oneof(spliced, replaced), survives), { seed: 20, numRuns: 800 });
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { positionOf } from '../../src/core/source.js';
import { showType } from '../../src/core/type.js';
import { load } from './support.js';

const SPEC = `const N = 1 + 1
type Msg = record to: 0..N end
var m: Msg
process P[p in 0..N]
  var m: bool
begin
  top: m := not m;
  goto top
end
invariant I: m.to = 0 or P[0].m or P[0]@top
scenario S with N = 3 expect I holds`;

const indexOf = (text: string) =>
  load(text).symbols.map(({ kind, name, references }) => [
    `${kind} ${name}`,
    references.map((it) => positionOf(it).line).sort((a, b) => a - b),
  ]);

test('each symbol has the lines that refer to it', () => {
  assert.deepEqual(Object.fromEntries(indexOf(SPEC)), {
    'constant N': [2, 4, 11],
    'type Msg': [3],
    'field to': [10],
    'shared-variable m': [10],
    'process P': [10, 10],
    'parameter p': [],
    'private-variable m': [7, 7, 10],
    'label top': [8, 10],
    'property I': [11],
    'scenario S': [],
  });
});

test('symbols have their types and values', () => {
  const { symbols } = load(SPEC);
  assert.equal(symbols.find(({ name }) => name === 'N')!.value, 2);
  assert.equal(showType(symbols.find(({ name }) => name === 'p')!.type!), '0..2');
});

test('a file that does not parse still has its symbols', () => {
  assert.deepEqual(
    indexOf(`${SPEC}\ndef broken = (`).filter(([name]) => name !== 'def broken'),
    indexOf(SPEC),
  );
});

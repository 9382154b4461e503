import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Session } from '../../src/web/session.js';
import { LOST_UPDATE, scratch } from './support.js';

const { write } = scratch();

function explore(text) {
  const session = new Session(write('spec.gcl', text));
  const frames = () => session.snapshot().run.frames;
  const at = (frame = frames().length - 1) => ({ revision: session.revision, frame });
  const take = (...choices) => choices.forEach((choice) => session.take(at(), choice));
  const movers = () => frames().flatMap(({ step }) => step?.mover ?? []);
  const edit = (next) => {
    write('spec.gcl', next);
    session.reload();
  };
  return { session, at, take, movers, edit, value: (expression) => session.evaluate(at(), expression) };
}

test('a step from an earlier state replaces the rest of the run', () => {
  const { session, at, take, movers } = explore(LOST_UPDATE);
  take(0, 0, 0);
  assert.deepEqual(movers(), ['Adder[0]', 'Adder[0]', 'Adder[1]']);
  assert.deepEqual(session.prospects(at()).notes, ['Adder[0] is done.']);
  session.take(at(1), 1);
  assert.deepEqual(movers(), ['Adder[0]', 'Adder[1]']);
});

test('a request about an older run, or about nothing, changes nothing', () => {
  const { session, at, take, movers } = explore(LOST_UPDATE);
  const stale = at();
  take(0);
  assert.throws(() => session.take(stale, 0), /has changed/);
  assert.throws(() => session.take(at(), 2), /no number 2/);
  assert.throws(() => session.take(at(-1), 0), /no number -1/);
  assert.throws(() => session.watch('nowhere'), /nowhere/);
  assert.deepEqual(movers(), ['Adder[0]']);
});

test('a failing step is offered with a warning, and ends the run', () => {
  const { session, at, take } = explore('var x: 0..1 action Up << x := x + 1 >> action Test << assert x = 0 >>');
  take(0);
  assert.deepEqual(
    session.prospects(at()).steps.map(({ remark }) => remark),
    ['violates runtime', 'violates assertions'],
  );
  take(0);
  const { steps, verdicts } = session.prospects(at());
  assert.deepEqual(steps, []);
  assert.match(verdicts[0].message, /would be 2/);
});

test('choices with one effect are offered once, and every initial state is offered', () => {
  const { session, at, value } = explore(
    'var a: bool var x: 0..2 := any action A << choose n in 0..5; x := n mod 2 >>',
  );
  assert.equal(session.prospects(at()).steps.length, 2);
  assert.deepEqual(session.prospects(at()).starts, ['x = 0', 'x = 1', 'x = 2']);
  session.start(at(), 2);
  assert.equal(value('x'), '2');
});

test('a search takes the fewest steps, and at least one', async () => {
  const { session, at, movers } = explore(
    'var x: 0..9 action One << x := (x + 1) mod 10 >> action Three << x := (x + 3) mod 10 >>',
  );
  await session.search(at(), 'x = 6');
  assert.deepEqual(movers(), ['Three', 'Three']);
  await session.search(at(), 'x = 6');
  assert.deepEqual(movers().slice(2).sort(), ['One', 'Three', 'Three', 'Three']);
  await assert.rejects(session.search(at(), 'x = 10'), /no step from here on leads to x = 10 \(10 states/);
  await assert.rejects(session.search(at(), 'x + 1'), /not a condition/);
});

test('a saved run loads again, and one that the spec cannot make loads in part', async () => {
  const first = explore(LOST_UPDATE);
  first.take(1, 0, 1);
  const saved = { path: 'run.json', text: first.session.save() };
  const second = explore(LOST_UPDATE);
  await second.session.load(saved);
  assert.deepEqual(second.movers(), ['Adder[1]', 'Adder[0]', 'Adder[1]']);
  const third = explore(LOST_UPDATE.replace('seen + 1', '2'));
  await third.session.load(saved);
  assert.deepEqual(third.movers(), ['Adder[1]', 'Adder[0]']);
  assert.match(third.session.snapshot().notice, /a part of run\.json/);
  await assert.rejects(third.session.load({ path: 'bad.json', text: '{' }));
});

test('after an edit the run is taken again with the same choices, as far as it goes', () => {
  const spec = (guard) => `var x: 0..9 action Add when ${guard} << x :in {x + 1, x + 2} >>`;
  const { session, take, edit, value } = explore(spec('x < 8'));
  take(1, 0, 1);
  edit(`var other: bool ${spec('x < 7')}`);
  assert.equal(value('x'), '5');
  edit('var');
  assert.equal(session.snapshot().spec.problems[0].severity, 'error');
  assert.equal(value('x'), '5');
  edit(spec('x < 3'));
  assert.equal(value('x'), '3');
  assert.match(session.snapshot().notice, /after 2 of its 3 steps/);
});

test('a spec that starts with an error can be mended', () => {
  const { session, edit, value } = explore('var x: bool init false');
  assert.equal(session.snapshot().run, undefined);
  assert.match(session.snapshot().spec.problems[0].text, /no initial state/);
  edit(LOST_UPDATE);
  assert.equal(value('x'), '0');
});

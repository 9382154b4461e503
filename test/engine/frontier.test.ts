import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { Frontier, QueueReader } from '../../src/engine/crew/frontier.js';
import { cubeFigures, onThreads, startThread, summarise } from './models.js';
import { fill, range, valuesOf } from './states.js';

function readInTurns(readers: QueueReader[]) {
  const read = readers.map((): number[] => []);
  for (let isDone = false; !isDone;) {
    const stretches = readers.map((reader) => reader.read());
    stretches.forEach((states, i) => states && read[i].push(...valuesOf(states, 2)));
    isDone = stretches.every((states) => !states);
  }
  return read;
}

test('a thread with a short queue helps with a long one, and each state is read once', () => {
  const frontiers = [new Frontier(2), new Frontier(2)];
  for (const first of [0, 50_000, 7]) {
    const queues = [fill(frontiers[0], range(10, first)), fill(frontiers[1], range(20_000, first + 10))];
    const read = readInTurns(frontiers.map((frontier) => new QueueReader([frontier.turn(), ...queues], 2)));
    assert.ok(read.every(({ length }) => length > 5000));
    assert.deepEqual(
      read.flat().sort((a, b) => a - b),
      range(20_010, first),
    );
  }
});

test('a thread that comes early waits for a queue to be whole', async () => {
  const [queue] = await once(startThread('late-owner.ts', range(100)), 'message');
  assert.deepEqual(readInTurns([new QueueReader([queue], 2, Infinity)]), [range(100)]);
});

test('a queue that is not whole in time is left to its owner', () => {
  const frontier = new Frontier(2);
  for (const values of [range(100), range(200), range(300)]) {
    const queue = fill(frontier, values);
    assert.deepEqual(readInTurns([new QueueReader([queue], 2, 1)]), [[]]);
    assert.deepEqual(readInTurns([new QueueReader([frontier.turn()], 2)]), [values]);
  }
});

test('no state is lost where queues outgrow their room, or shares go to disk within a level', async () => {
  // Past the 20 MB that a thread takes, a few more: each amount runs out at another point of the search.
  const cube = { side: 14, words: 256 };
  const runs = [...range(10).map((more) => [1, 21 + more]), [2, 46], [2, 60]];
  for (const [workers, megabytes] of runs) {
    const memory = process.memoryUsage.rss() + megabytes * 2 ** 20;
    const { states, transitions, depth } = await summarise(cube, { ...onThreads(workers, cube), memory });
    assert.deepEqual({ states, transitions, depth }, cubeFigures(cube.side));
  }
});

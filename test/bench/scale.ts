import { gcl } from './checkers.js';
import { agree, inTurns } from './measure.js';
import { benAri } from './models.js';
import { plainFlags } from './peers.js';
import { count, megabytes, printTable, seconds, times } from './table.js';

/** From a program written separately for this one model. */
const KNOWN = { states: 116_202_402 };

export function measureScale() {
  const flags = plainFlags(2);
  const [small] = inTurns(3, [() => gcl(benAri(5, 1), flags)]);
  const inMemory = gcl(benAri(4, 2), flags);
  const oneThread = gcl(benAri(4, 2), plainFlags(1));
  const onDisk = gcl(benAri(4, 2), [...flags, '--memory', '512MB']);
  agree('Ben-Ari with 4 nodes and 2 sons', { KNOWN, inMemory, oneThread, onDisk });
  const rate = (run) => run.transitions / run.seconds;
  const runs = {
    '5 nodes, 1 son': small,
    '4 nodes, 2 sons': inMemory,
    'the same on one thread': oneThread,
    'on two with `--memory 512MB`': onDisk,
  };
  printTable(
    'Ben-Ari at scale, on two threads',
    Object.entries(runs).map(([name, run]) => ({
      Run: name,
      States: count(run.states),
      Time: seconds(run.seconds),
      'Peak memory': megabytes(run.megabytes),
      'Transitions a second': `${(rate(run) / 1e6).toFixed(1)} million`,
      'Rate to the first': times(rate(run) / rate(small)),
    })),
  );
}

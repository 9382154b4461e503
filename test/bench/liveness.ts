import { gcl, spin } from './checkers.js';
import { inTurns } from './measure.js';
import { benAri } from './models.js';
import { plainFlags } from './peers.js';
import { count, megabytes, printTable, seconds, times } from './table.js';

/** SPIN takes one claim at a time, so it is given only the last node, and gcl all of them. */
export function compareLiveness() {
  const models = [benAri(3, 2, { depth: 2_000_000, table: 22 }), benAri(5, 1, { depth: 20_000_000, table: 26 })];
  printTable(
    "Ben-Ari's `Collected`, on one thread",
    models.map((model) => {
      const all = { ...model, gclFlags: ['--only', 'Safe,Collected'] };
      const [safety, live] = inTurns(5, [() => gcl(model, plainFlags(1)), () => gcl(all, plainFlags(1))]);
      const pan = spin(model, { watch: model.constants.NODES - 1 });
      return {
        States: count(live.states),
        Safety: seconds(safety.seconds),
        'With liveness, all nodes': `${seconds(live.seconds)}, ${megabytes(live.megabytes)}`,
        'Cost to safety': times(live.seconds / safety.seconds),
        '`pan -a -f`, one node': `${seconds(pan.seconds)}, ${megabytes(pan.megabytes)}`,
        'Speed to SPIN': times(pan.seconds / live.seconds),
      };
    }),
  );
}

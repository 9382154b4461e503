import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyse } from '../../src/lsp/analysis.js';
import { diagnosticsOf } from '../../src/lsp/diagnostics.js';
import { GCL } from './checkers.js';
import { inTurns, measure, ROOT, SCRATCH } from './measure.js';
import { printTable, seconds, times } from './table.js';

const RUNS = 21;

export function measureLatency() {
  writeFileSync(join(SCRATCH, 'trivial.gcl'), 'var on: bool\naction Flip << on := not on >>\n');
  const [node, trivial] = inTurns(RUNS, [
    () => measure(process.execPath, ['-e', '0']),
    () => measure(process.execPath, [GCL, 'check', 'trivial.gcl']),
  ]);
  const path = join(ROOT, 'specs/crud.gcl');
  const text = readFileSync(path, 'utf8');
  const diagnose = () => {
    const start = performance.now();
    diagnosticsOf(analyse({ path, text }));
    return { seconds: (performance.now() - start) / 1000 };
  };
  const [diagnostics] = inTurns(RUNS, [diagnose]);
  printTable('Latency', [
    {
      '`node -e 0`': seconds(node.seconds),
      '`gcl check` on a trivial spec': seconds(trivial.seconds),
      Ratio: times(trivial.seconds / node.seconds),
      "The editor's diagnostics for CRUD": seconds(diagnostics.seconds),
    },
  ]);
}

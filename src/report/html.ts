import { counterexamples, type CheckResult } from '../check/result.js';
import { documentOf } from './html/document.js';
import type { PropertyData } from './html/page-data.js';
import { RunWriter } from './html/run.js';
import { findingData, specData } from './html/spec-data.js';
import { figuresText, remarksOn, verdictText } from './terminal.js';

/** The verdicts and their traces as one page that needs no network. */
export function htmlReport(result: CheckResult): string {
  const { spec, shown, diagnostics } = result;
  const writer = spec && new RunWriter(spec.relation, spec.sources, shown);
  // The page opens on the first violation, which is to be the one that the terminal tells.
  const told = counterexamples(result).at(0)?.name;
  const ordered = result.properties.toSorted((a, b) => Number(b.name === told) - Number(a.name === told));
  const properties = ordered.map((property): PropertyData => {
    const { name, result: verdict, reason, trace, explanation } = property;
    const why = reason === undefined || reason === result.stopped || explanation ? '' : `: ${reason}`;
    return {
      name,
      verdict,
      outcome: verdictText(property) + why,
      finding: explanation && findingData(explanation, spec?.sources ?? []),
      run: trace && writer?.run(trace),
    };
  });
  const summary = spec ? [`${figuresText(result)}.`, ...remarksOn(result)].join(' ') : '';
  const about = specData(spec ?? { sources: [], constants: [] }, diagnostics);
  return documentOf({ kind: 'report', report: { ...about, summary, properties } });
}

import type { Explanation } from '../../check/result.js';
import type { Diagnostic } from '../../core/diagnostic.js';
import { showValue } from '../../core/show-value.js';
import type { Source } from '../../core/source.js';
import type { Loaded } from '../../ir/load.js';
import { showDiagnostics } from '../diagnostics.js';
import { PLAIN } from '../style.js';
import type { Finding, SpecData } from './page-data.js';
import { excerptOf } from './run.js';

export function specData(
  { sources, constants }: Pick<Loaded, 'sources' | 'constants'>,
  diagnostics: readonly Diagnostic[],
): SpecData {
  return {
    path: sources.at(0)?.path ?? diagnostics.at(0)?.span?.source.path ?? 'gcl',
    constants: constants.map(({ name, value, type }) => ({ name, value: showValue(value, type) })),
    files: sources.map(({ path, text }) => ({ path, text })),
    problems: diagnostics.map((diagnostic) => ({
      severity: diagnostic.severity,
      text: showDiagnostics([diagnostic], PLAIN).trimEnd(),
    })),
  };
}

export function findingData({ span, ...text }: Explanation, sources: readonly Source[]): Finding {
  return { ...text, excerpt: span && excerptOf(span, sources) };
}

import type { Location, Report } from '../../../src/check/report-types.js';

export interface Finding extends Partial<Location> {
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

/** What to mark in the source after a check. */
export function findingsOf({ properties, diagnostics }: Report): Finding[] {
  const failures = properties
    .filter(({ result }) => result === 'violated')
    .map(({ name, steps, explanation, reason }): Finding => {
      const when = steps === undefined ? '' : ` after ${steps} ${steps === 1 ? 'step' : 'steps'}`;
      const values = explanation?.bindings.map(({ name, value }) => `${name} = ${value}`) ?? [];
      const lines = [`${name} is violated${when}`, explanation?.message ?? reason, values.join(', ')];
      return { ...explanation, severity: 'error', message: lines.filter(Boolean).join('\n') };
    });
  return [
    ...failures,
    ...diagnostics.map((found) => ({
      ...found,
      message: [found.message, found.suggestion].filter(Boolean).join('\n'),
    })),
  ];
}

export function summaryOf({ result, states, properties, diagnostics, stopped, constrained }: Report): string {
  const count = `${states.toLocaleString('en')} states`;
  const named = (verdict: string): string =>
    properties
      .filter((property) => property.result === verdict)
      .map(({ name }) => name)
      .join(', ');
  switch (result) {
    case 'holds':
      return `everything holds${constrained ? ' within the constraint' : ''} (${count})`;
    case 'violated':
      return `${named('violated')} violated`;
    case 'incomplete':
      return `incomplete after ${count}: ${stopped ?? `${named('incomplete')} undecided`}`;
    case 'error':
      return diagnostics.find(({ severity }) => severity === 'error')?.message ?? 'the spec has errors';
  }
}

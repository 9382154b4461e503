import { counterexamples, type CheckResult, type PropertyResult } from '../check/result.js';
import { counted } from '../core/wording.js';
import { explanationLines, storyLines, type Look } from './story.js';
import type { Detail } from './terminal.js';
import { duration, padded, printable, widest } from './text.js';
import { markFor, paintFor } from './verdicts.js';

const VERDICTS = { holds: 'inductive', violated: 'not inductive', incomplete: 'incomplete', error: 'error' } as const;

/** What `gcl induct` prints: the failures, then a line for each invariant. */
export function inductionReport(result: CheckResult, look: Look, { all }: Detail = {}): string {
  const { style } = look;
  const stories = counterexamples(result)
    .slice(0, all ? undefined : 1)
    .flatMap(({ trace, explanation, ...property }) => [
      [`${markFor('violated', style)} ${style.red.bold(headline({ ...property, trace }))}`],
      storyLines(
        trace,
        look,
        result.shown,
        trace.steps.length > 0 ? 'A state where all the invariants hold' : undefined,
      ),
      explanation ? explanationLines(explanation, look) : [],
    ]);
  return `${[...stories, tableLines(result, look), summaryLines(result, look)].map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function headline(property: PropertyResult): string {
  const { name, kind, trace } = property;
  if (kind !== 'runtime') return `${name === 'assertions' ? 'An assertion' : name} is ${failureOf(property)}`;
  return trace?.steps.length ? 'The invariants do not rule out a run-time error' : 'A run-time error at the start';
}

function failureOf({ kind, trace }: PropertyResult): string {
  const step = trace?.steps.at(0);
  if (kind === 'runtime') return step ? `an error in a step of ${step.mover.name}` : 'an error at the start';
  return step ? `broken by a step of ${step.mover.name}` : 'false at the start';
}

function tableLines({ properties, stopped }: CheckResult, { style }: Look): string[] {
  const nameWidth = widest(properties.map(({ name }) => name));
  return properties.map((property) => {
    const { name, result, reason } = property;
    const open = reason === stopped ? 'incomplete' : printable(reason ?? '');
    const text = { holds: 'holds', violated: failureOf(property), incomplete: open }[result];
    return `  ${markFor(result, style)} ${padded(name, nameWidth)}  ${paintFor(result, style)(text)}`;
  });
}

function summaryLines(whole: CheckResult, { style }: Look): string[] {
  const { result, states, transitions, seconds, stopped, constrained, reductions, properties } = whole;
  const remarks = [
    stopped && `Not every state was tried: ${printable(stopped)}.`,
    properties.some(({ trace }) => trace?.steps.length) &&
      'The state may be unreachable. If "gcl check" finds no violation, add an invariant that rules it out.',
    constrained && 'Only the states within the constraints were tried.',
    reductions.length > 0 && 'Dead variables were tried at their first values only.',
  ];
  const figures = `${counted(states, 'state')}, ${counted(transitions, 'step')}, ${duration(seconds)}`;
  return [
    `${paintFor(result, style).bold(VERDICTS[result])}: ${figures}`,
    ...remarks.filter((remark) => typeof remark === 'string').map((remark) => style.dim(remark)),
  ];
}

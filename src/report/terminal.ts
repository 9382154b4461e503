import { oneLine } from '../check/one-line.js';
import { counterexamples, stepCount, type CheckResult, type PropertyResult } from '../check/result.js';
import { textOf } from '../core/source.js';
import { clipped, counted, grouped } from '../core/wording.js';
import { placeOf } from './diagnostics.js';
import { explanationLines, storyLines, type Look } from './story.js';
import { duration, padded, printable, widest } from './text.js';
import { markFor, paintFor } from './verdicts.js';

export interface Detail {
  /** Tell every counterexample, not only the first. */
  readonly all?: boolean;
  /** Tell the witnesses and the worst cases too. */
  readonly witness?: boolean;
}

/** The stories first and the verdicts last, where the eye is when a command ends. */
export function terminalReport(result: CheckResult, look: Look, { all, witness }: Detail = {}): string {
  const told = [
    ...result.properties.filter((property) => witness && property.result === 'holds' && property.trace),
    ...counterexamples(result).slice(0, all ? undefined : 1),
    ...result.properties.filter(({ result, trace, explanation }) => result === 'violated' && !trace && explanation),
  ];
  const sections = [
    ...told.flatMap((property) => storySections(property, result, look)),
    coverageLines(result, look),
    tableLines(result, look),
    summaryLines(result, look),
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

function storySections(property: PropertyResult, { shown, spec }: CheckResult, look: Look): string[][] {
  const { result, trace, explanation } = property;
  const paint = paintFor(result, look.style);
  return [
    [`${markFor(result, look.style)} ${paint.bold(headline(property))}`],
    trace ? storyLines(trace, { ...look, main: spec?.sources[0] }, shown) : [],
    explanation ? explanationLines(explanation, look, paint) : [],
  ];
}

function headline(property: PropertyResult): string {
  const { name, kind, result } = property;
  if (kind === 'conformance') return `The trace is ${result === 'holds' ? '' : 'not '}a run of the spec`;
  if (result === 'holds') return kind === 'bounded' ? `The worst case of ${name}` : `${name} is met ${when(property)}`;
  if (kind === 'deadlock') return `Deadlock ${when(property)}`;
  if (kind === 'runtime') return `A run-time error ${when(property)}`;
  return `${name === 'assertions' ? 'An assertion' : name} is violated ${when(property)}`;
}

function when({ trace, kind }: PropertyResult): string {
  if (!trace) return 'at the start';
  const count = stepCount(trace);
  const steps = counted(count, 'step');
  if (trace.loop?.step) {
    const loop = `by a loop of ${counted(count + 1 - trace.loop.to, 'step')}`;
    return trace.loop.to === 0 ? loop : `${loop}, entered after ${grouped(trace.loop.to)}`;
  }
  if (trace.loop && kind === 'property') return `by a run that ${count === 0 ? 'never moves' : `stops after ${steps}`}`;
  return count === 0 ? 'at the start' : `after ${steps}`;
}

function tableLines({ properties, stopped, simulation }: CheckResult, { style }: Look): string[] {
  const nameWidth = widest(properties.map(({ name }) => name));
  const kinds = properties.map(({ name, kind }) => (name === kind || name === 'assertions' ? '' : kind));
  return properties.map((property, i) => {
    const { name, result, reason } = property;
    const why = reason === undefined || reason === stopped || simulation ? '' : style.dim(`: ${printable(reason)}`);
    const kind = widest(kinds) > 0 ? `${style.dim(padded(kinds[i], widest(kinds)))}  ` : '';
    return `  ${markFor(result, style)} ${padded(name, nameWidth)}  ${kind}${paintFor(result, style)(verdictText(property))}${why}`;
  });
}

export function verdictText(property: PropertyResult): string {
  const { result, kind, bound, trace } = property;
  if (bound !== undefined) return `holds within ${counted(bound, 'step')}`;
  if (!trace || kind === 'conformance') return result;
  return `${result === 'holds' ? 'holds, met' : result} ${when(property)}`;
}

function coverageLines({ neverTaken, stopped }: CheckResult, { style }: Look): string[] {
  if (!neverTaken) return [];
  if (neverTaken.length === 0) return ['Every alternative and action is taken.'];
  const places = neverTaken.map(({ span }) => placeOf(span));
  return [
    style.bold(stopped ? 'Not taken in the states that were explored' : 'Never taken'),
    ...neverTaken.map(
      ({ span }, i) =>
        `  ${style.dim(padded(places[i], widest(places)))}  ${clipped(printable(oneLine(textOf(span))), 72)}`,
    ),
  ];
}

function summaryLines(whole: CheckResult, { style }: Look): string[] {
  return [
    `${paintFor(whole.result, style).bold(whole.result)}: ${figuresText(whole)}, ${duration(whole.seconds)}`,
    ...remarksOn(whole).map((remark) => style.dim(printable(remark))),
  ];
}

/** What a reader must know to weigh the verdict. */
export function remarksOn(whole: CheckResult): string[] {
  const { result, reductions, stopped, constrained, missChance, simulation, properties } = whole;
  const remarks = [
    stopped && `The figures are partial: ${stopped}.`,
    constrained && 'A constraint cut states off: what holds, holds within the constraint.',
    reductions.length > 0 && `Reduced by ${reductions.join(', ')}.`,
    missChance === 0 && 'The states are small enough to be their own fingerprints, so none was missed.',
    missChance && `With fingerprints, the chance that a state was missed is at most ${missChance.toExponential(1)}.`,
    simulation && result === 'incomplete' && 'No violation was found. Random runs cannot show that there is none.',
    properties.at(0)?.kind === 'conformance' && result === 'holds' && 'This says nothing of other runs.',
  ];
  return remarks.filter((remark) => typeof remark === 'string');
}

export function figuresText({ states, transitions, depth, simulation, properties }: CheckResult): string {
  if (properties.at(0)?.kind === 'conformance') return `${counted(transitions, 'step')} replayed`;
  if (simulation) return `${counted(simulation.runs, 'run')}, ${counted(transitions, 'step')}, seed ${simulation.seed}`;
  return `${counted(states, 'state')}, ${counted(transitions, 'transition')}, depth ${grouped(depth)}`;
}

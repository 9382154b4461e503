import { identify, type Finding } from '../check/judge.js';
import { lastState, statesOf } from '../check/moves.js';
import type { Trace } from '../check/trace.js';
import { placesIn } from '../check/view.js';
import { grouped } from '../core/wording.js';
import type { RunWriter } from '../report/html/run.js';
import { findingData } from '../report/html/spec-data.js';
import type { Prospects } from './protocol.js';
import type { Option, Walk } from './walk.js';

/** The most steps or initial states that the page lists. */
const MAX_OFFERED = 300;

/** What holds at the end of a run, and how it can go on. */
export function prospectsOf(walk: Walk, writer: RunWriter, trace: Trace): Prospects {
  const state = lastState(trace);
  const arrival = trace.steps.at(-1);
  const verdicts = walk.findings(state, statesOf(trace).at(-2), arrival).map((finding) => ({
    ...findingData(finding.explanation, walk.spec.sources),
    message: finding.explanation.message.replace('the last', 'this'),
    met: isMet(finding),
  }));
  const options = walk.optionsAfter(trace);
  const steps = options.slice(0, MAX_OFFERED).map((option) => ({
    step: writer.step(state, option.step),
    remark: remarkOn(option, walk),
  }));
  const atChoiceOfStart = !arrival && walk.starts.length > 1;
  const idle = placesIn(trace.relation, state).filter(({ mover }) => !options.some(({ step }) => step.mover === mover));
  const notes = [
    ...(arrival?.brokeOff
      ? []
      : idle.map(({ mover, point }) => `${mover.name} is ${point.step ? 'blocked' : 'done'}.`)),
    ...(walk.judge.admits(state) ? [] : ['This state is outside the constraint, so a check goes no further.']),
    ...noteOnExcess(options.length, 'steps'),
    ...noteOnExcess(atChoiceOfStart ? walk.starts.length : 0, 'initial states'),
  ];
  return { verdicts, steps, starts: atChoiceOfStart ? walk.startNames(MAX_OFFERED) : [], notes };
}

function isMet({ subject }: Finding): boolean {
  return identify(subject).kind === 'reachable';
}

function remarkOn({ step, failures }: Option, walk: Walk): string | undefined {
  const all = [...failures, ...(step.brokeOff ? [] : walk.findingsIn(step.state))];
  const names = new Set(all.filter((finding) => !isMet(finding)).map(({ subject }) => identify(subject).name));
  return names.size > 0 ? `violates ${[...names].join(', ')}` : undefined;
}

function noteOnExcess(count: number, what: string): string[] {
  return count > MAX_OFFERED ? [`The first ${MAX_OFFERED} of ${grouped(count)} ${what} are listed.`] : [];
}

import { InputError, inputError } from '../check/faults.js';
import { parseTrace } from '../check/itf/read.js';
import { toItf } from '../check/itf/write.js';
import { loadSpec, shownExpressions } from '../check/open.js';
import { replayTrace } from '../check/replay/replay.js';
import type { Shown } from '../check/result.js';
import type { Trace, TraceStep } from '../check/trace.js';
import { shownIn } from '../check/view.js';
import type { Diagnostic } from '../core/diagnostic.js';
import type { State } from '../core/evaluate.js';
import { LimitExceeded } from '../core/limits.js';
import type { Source } from '../core/source.js';
import { counted, grouped } from '../core/wording.js';
import type { LoadOptions } from '../ir/load.js';
import { RunWriter } from '../report/html/run.js';
import { specData } from '../report/html/spec-data.js';
import { prospectsOf } from './prospects.js';
import type { News, Position, Prospects, Snapshot } from './protocol.js';
import { searchFrom, type SearchResult } from './search.js';
import { Walk } from './walk.js';

/** A version of the spec that loaded, and the run in it. */
interface Live {
  readonly walk: Walk;
  readonly writer: RunWriter;
  readonly trace: Trace;
}

/** One user's run through a spec. A request that cannot be met throws `InputError` and changes nothing. */
export class Session {
  /** The files to watch. */
  readonly paths = new Set<string>();
  onNews: (news: News) => void = () => undefined;
  /** Starts anywhere, so that a page left open does not take another server's run for its own. */
  revision = Date.now();
  diagnostics: readonly Diagnostic[] = [];
  private live: Live | undefined;
  private notice: string | undefined;
  private watched: readonly string[] = [];
  private searching = new AbortController();

  constructor(
    private readonly path: string,
    private readonly options: LoadOptions = {},
  ) {
    this.reload();
  }

  /** Where the new text has an error, the last good version stays in use. */
  reload(): void {
    const old = this.live;
    this.paths.add(this.path);
    try {
      const loaded = loadSpec(this.path, this.options);
      for (const { path } of loaded.sources) this.paths.add(path);
      if (!loaded.relation) throw new InputError(loaded.diagnostics);
      const walk = new Walk({ ...loaded, relation: loaded.relation, options: this.options });
      if (walk.starts.length === 0) throw inputError('no-initial-state', walk.startFailure());
      const fresh = { relation: loaded.relation, initial: walk.starts[0], steps: [] };
      const trace = old ? walk.retrace(old.trace, old.walk) : fresh;
      this.diagnostics = loaded.diagnostics;
      this.live = { walk, trace, writer: this.writerFor(walk) };
      this.changed(old && reloadNotice(old.trace, trace));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof LimitExceeded)) throw error;
      this.diagnostics = (error instanceof InputError ? error : inputError('limit', error.message)).diagnostics;
      this.changed(old && 'The file has an error. This is its last version without one.');
    }
  }

  snapshot(): Snapshot {
    const { live, revision, notice } = this;
    const spec = specData(
      live?.walk.spec ?? { sources: [{ path: this.path, text: '' }], constants: [] },
      this.diagnostics,
    );
    return { revision, spec, notice, run: live?.writer.run(live.trace) };
  }

  prospects(position: Position): Prospects {
    const { walk, writer } = this.current();
    return prospectsOf(walk, writer, this.upTo(position));
  }

  take(position: Position, choice: number): void {
    this.extend(position, [chosen(this.current().walk.optionsAfter(this.upTo(position)), choice).step]);
  }

  start(position: Position, choice: number): void {
    const { relation } = this.upTo(position);
    this.replace({ relation, initial: chosen(this.current().walk.starts, choice), steps: [] });
  }

  extend(position: Position, more: readonly TraceStep[], notice?: string): void {
    const { relation, initial, steps } = this.upTo(position);
    this.replace({ relation, initial, steps: [...steps, ...more] }, notice);
  }

  evaluate(position: Position, text: string): string {
    return shownIn(this.expression(text).expr, this.upTo(position).state);
  }

  watch(text: string): void {
    const live = this.current();
    if (this.watched.includes(text)) this.watched = this.watched.filter((other) => other !== text);
    else this.watched = [...this.watched, this.expression(text).text];
    this.live = { ...live, writer: this.writerFor(live.walk) };
    this.changed();
  }

  async search(position: Position, text: string): Promise<void> {
    const { expr } = this.expression(text);
    if (expr.type.kind !== 'bool') throw refusal(`${text} is not a condition`);
    const { state, steps } = this.upTo(position);
    if (steps.at(-1)?.brokeOff) throw refusal('this step broke off, so go back first');
    this.stop();
    const { signal } = this.searching;
    const onProgress = (searched: number): void => this.onNews({ revision: this.revision, searched });
    const result = await searchFrom(this.current().walk.judge, state, expr, signal, onProgress);
    if (result.kind !== 'found') throw refusal(searchFailure(result, text));
    this.extend(
      position,
      result.steps,
      `Reached ${text} in ${counted(result.steps.length, 'step')}, the fewest possible.`,
    );
  }

  stop(): void {
    this.searching.abort();
    this.searching = new AbortController();
  }

  async load(source: Source): Promise<void> {
    const { properties } = await replayTrace(this.current().walk.spec, parseTrace(source));
    const [{ trace, result, reason, explanation }] = properties;
    const why = explanation?.message ?? reason;
    if (!trace) throw refusal(why ?? 'the trace is empty');
    this.replace(trace, result === 'holds' ? `Loaded ${source.path}.` : `Loaded a part of ${source.path}: ${why}.`);
  }

  save(): string {
    const { scenario, constants } = this.options;
    return `${JSON.stringify(toItf(this.current().trace, { source: this.path, scenario, constants }), null, 2)}\n`;
  }

  private current(): Live {
    if (this.live) return this.live;
    throw new InputError(this.diagnostics);
  }

  /** The run as far as a frame, and that frame's state. */
  private upTo({ revision, frame }: Position): Trace & { readonly state: State } {
    if (revision !== this.revision) throw refusal('the run has changed meanwhile');
    const { relation, initial, steps, loop } = this.current().trace;
    const all = loop?.step ? [...steps, loop.step] : steps;
    const state = chosen([initial, ...all.map((step) => step.state)], frame);
    return { relation, initial, steps: all.slice(0, frame), state };
  }

  private expression(text: string): Shown {
    return shownExpressions(this.current().walk.spec, [text])[0];
  }

  /** An expression that an edit has made meaningless is kept for a later version. */
  private writerFor({ spec }: Walk): RunWriter {
    const shown = this.watched.flatMap((text) => {
      const { expr } = spec.expression(text);
      return expr ? [{ text, expr }] : [];
    });
    return new RunWriter(spec.relation, spec.sources, shown);
  }

  private replace(trace: Trace, notice?: string): void {
    this.live = { ...this.current(), trace };
    this.changed(notice);
  }

  private changed(notice?: string): void {
    this.stop();
    this.notice = notice;
    this.onNews({ revision: ++this.revision });
  }
}

function refusal(message: string): InputError {
  return inputError('bad-option', message);
}

function chosen<T>(items: readonly T[], index: number): T {
  if (index in items) return items[index];
  throw refusal(`there is no number ${index}`);
}

function reloadNotice(old: Trace, kept: Trace): string {
  if (kept.steps.length === old.steps.length) return 'The file was saved, and the run taken again.';
  return `The file was saved. The run now ends after ${grouped(kept.steps.length)} of its ${counted(old.steps.length, 'step')}.`;
}

function searchFailure({ kind, searched }: SearchResult, text: string): string {
  const states = counted(searched, 'state');
  if (kind === 'unreachable') return `no step from here on leads to ${text} (${states} searched)`;
  if (kind === 'stopped') return `stopped after ${states}`;
  return `not found in ${states}; declare it "reachable" and let gcl check search`;
}

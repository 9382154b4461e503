import type { Diagnostic } from '../../core/diagnostic.js';
import type { Variable } from '../../core/expression.js';
import type { Source } from '../../core/source.js';
import type { Value } from '../../core/value.js';
import type { Mover, Relation } from '../../ir/relation.js';
import { decodeText } from '../../syntax/decode.js';
import { InputError, inputError } from '../faults.js';
import type { SpecOptions } from '../options.js';
import { readUpTo } from '../read-file.js';
import { Json } from './document.js';
import { ITF_VERSION } from './format.js';
import { plainName } from './pasted.js';
import { readInteger, readValue } from './read-value.js';

/** What a file says of one state, and of the step that led to it. */
export interface Observation {
  readonly values: ReadonlyMap<Variable, Value>;
  readonly mover?: Mover;
  readonly brokeOff?: boolean;
  readonly json: Json;
}

/** A trace as read, which nothing has checked against the spec's steps yet. */
export interface Recording {
  readonly observations: readonly Observation[];
  /** Some of the spec's variables are left out. */
  readonly partial: boolean;
  readonly warnings: readonly Diagnostic[];
  readonly loop?: { readonly to: number; readonly mover?: Mover; readonly json: Json };
}

const MAX_TRACE_MEBIBYTES = 128;

export function readTraceFile(path: string): Source {
  const limit = MAX_TRACE_MEBIBYTES * 2 ** 20;
  const bytes = readUpTo(path, limit);
  if (bytes.length <= limit) return { path, text: decodeText(bytes).text };
  throw inputError('bad-trace', `a trace may be at most ${MAX_TRACE_MEBIBYTES} MiB, and ${path} is larger`);
}

/** The ITF trace in a file, which may also be a whole `--json` report. Like all here, throws `InputError`. */
export function parseTrace(source: Source): Json {
  const root = Json.parse(source);
  const traced = root
    .field('properties')
    ?.items()
    .filter((property) => property.field('trace'));
  if (traced?.length === 0) throw root.error('this report holds no trace');
  const property = traced?.find((each) => each.field('result')?.value === 'violated') ?? traced?.[0];
  const trace = property?.field('trace') ?? root;
  if (!trace.field('states')) throw trace.mismatch('an object with "vars" and "states", as the ITF format has it');
  const version = ownMeta(trace)?.field('version');
  if (version && readInteger(version) !== ITF_VERSION) {
    throw version.error(`this gcl reads version ${ITF_VERSION} of its traces, and this is another`, 'update gcl-check');
  }
  return trace;
}

/** Other tools put what they like in `#meta`. */
function ownMeta(trace: Json): Json | undefined {
  const meta = trace.field('#meta');
  return meta?.field('generator')?.value === 'gcl-check' ? meta : undefined;
}

/** The scenario and the constants with which we made a trace. */
export function originOf(trace: Json): SpecOptions {
  const meta = ownMeta(trace);
  const constants = meta?.field('constants');
  return {
    scenario: meta?.field('scenario')?.text(),
    constants:
      constants && Object.fromEntries(constants.keys.map((name) => [name, constants.field(name)?.text() ?? ''])),
  };
}

export function readRecording(trace: Json, relation: Relation): Recording {
  const list = trace.field('states') ?? trace;
  const states = list.items();
  if (states.length === 0) throw list.error('the trace has no states');
  const given = columnsOf(trace, states[0], relation);
  const stale = ownMeta(trace) ? given.filter((column) => hasStalePoints(column, states, relation)) : [];
  const columns = given.filter((column) => !stale.includes(column));
  const warnings = stale.map(({ key }): Diagnostic => {
    const message = `${key} is ignored: the trace names resting points that the spec no longer has`;
    return { severity: 'warning', code: 'stale-trace', message };
  });
  const moverIn = (meta?: Json): Mover | undefined => {
    const name = meta?.field('mover');
    const mover = name && relation.movers.find((each) => each.name === name.name());
    if (name && !mover) throw name.error(`the spec has no process or action ${name.text()}`);
    return mover;
  };
  const observations = states.map((json): Observation => {
    const values = columns.map(({ key, variable }): [Variable, Value] => {
      const value = json.field(key);
      if (!value) throw json.mismatch(`a state with a value for ${key}`);
      return [variable, readValue(value, variable.type)];
    });
    const meta = json.field('#meta');
    return { values: new Map(values), mover: moverIn(meta), brokeOff: meta?.field('brokeOff')?.value === true, json };
  });
  const partial = new Set(columns.map(({ variable }) => variable)).size < relation.variables.length;
  const json = trace.field('loop');
  if (!json || json.value === null) return { observations, partial, warnings };
  const to = readInteger(json);
  if (to < 0 || to >= states.length) throw json.mismatch(`the index of a state, from 0 to ${states.length - 1}`);
  return { observations, partial, warnings, loop: { to, mover: moverIn(ownMeta(trace)?.field('loopStep')), json } };
}

interface Column {
  readonly key: string;
  readonly variable: Variable;
}

/** The variables that `vars` lists, or failing that those of the first state. Quint's own, `mbt::…`, are skipped. */
function columnsOf(trace: Json, first: Json, { variables }: Relation): Column[] {
  const listed = trace.field('vars')?.items();
  const keys =
    listed?.map((json) => ({ key: json.name(), json })) ??
    first.keys.map((key) => ({ key: plainName(key), json: first }));
  const columns = keys
    .filter(({ key }) => key !== '#meta' && !key.startsWith('mbt::'))
    .map(({ key, json }) => {
      const variable = variables.find(({ name }) => name === key);
      if (variable) return { key, variable };
      throw json.error(`the spec has no variable ${key}`, `it has ${variables.map(({ name }) => name).join(', ')}`);
    });
  if (columns.length === 0 && variables.length > 0) throw trace.error("the trace gives none of the spec's variables");
  return columns;
}

/** A resting point with no label is named by its line, so an edit to the spec leaves its old traces with stale names. */
function hasStalePoints({ key, variable }: Column, states: readonly Json[], { agents }: Relation): boolean {
  if (!agents.some((agent) => agent.kind === 'process' && agent.location === variable)) return false;
  const points = states.flatMap((state) => state.field(key) ?? []);
  try {
    for (const point of points) readValue(point, variable.type);
    return false;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

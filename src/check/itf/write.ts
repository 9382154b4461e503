import type { List, Set } from 'immutable';
import type { State } from '../../core/evaluate.js';
import { showValue } from '../../core/show-value.js';
import { positionOf } from '../../core/source.js';
import type { Type } from '../../core/type.js';
import { ascending, valueAt, type Value } from '../../core/value.js';
import { statesOf } from '../moves.js';
import type { Shown } from '../result.js';
import type { Trace, TraceStep } from '../trace.js';
import { choicesIn, shownIn } from '../view.js';
import { ITF_VERSION, type ItfState, type ItfStepMeta, type ItfTrace, type ItfValue } from './format.js';

export type ItfOrigin = Pick<ItfTrace['#meta'], 'source' | 'property' | 'scenario' | 'constants'>;

export function toItf(trace: Trace, origin: ItfOrigin = {}, shown: readonly Shown[] = []): ItfTrace {
  const { variables } = trace.relation;
  const itfState = (state: State, index: number): ItfState => ({
    '#meta': {
      index,
      ...(index > 0 ? stepMeta(trace.steps[index - 1]) : trace.brokeOff && { brokeOff: true }),
      ...(shown.length > 0 && {
        shown: Object.fromEntries(shown.map(({ text, expr }) => [text, shownIn(expr, state)])),
      }),
    },
    ...Object.fromEntries(variables.map(({ id, name, type }) => [name, itfValue(state.get(id, null), type)])),
  });
  return {
    '#meta': {
      format: 'ITF',
      'format-description': 'https://apalache-mc.org/docs/adr/015adr-trace.html',
      generator: 'gcl-check',
      version: ITF_VERSION,
      ...origin,
      varTypes: Object.fromEntries(variables.map(({ name, type }) => [name, itfType(type)])),
      ...(trace.loop?.step && { loopStep: stepMeta(trace.loop.step) }),
    },
    vars: variables.map(({ name }) => name),
    states: statesOf(trace).map(itfState),
    ...(trace.loop && { loop: trace.loop.to }),
  };
}

function stepMeta({ mover, span, events, brokeOff }: TraceStep): ItfStepMeta {
  const choices = choicesIn(events);
  return {
    mover: mover.name,
    file: span.source.path,
    ...positionOf(span),
    ...(choices.length > 0 && { choices }),
    ...(brokeOff && { brokeOff }),
  };
}

function itfValue(value: Value, type: Type): ItfValue {
  const items = (): Value[] => (value as List<Value>).toArray();
  switch (type.kind) {
    case 'bool':
      return value as boolean;
    case 'range':
      return { '#bigint': showValue(value, type) };
    case 'optional':
      return value === null
        ? { tag: 'None', value: { '#tup': [] } }
        : { tag: 'Some', value: itfValue(value, type.inner) };
    case 'set':
      return { '#set': ascending(value as Set<Value>).map((member) => itfValue(member, type.element)) };
    case 'seq':
      return items().map((item) => itfValue(item, type.element));
    case 'array': {
      const key = (i: number): ItfValue => itfValue(valueAt(i, type.index), type.index);
      return { '#map': items().map((item, i) => [key(i), itfValue(item, type.element)]) };
    }
    case 'record':
      return Object.fromEntries(items().map((item, i) => [type.fields[i].name, itfValue(item, type.fields[i].type)]));
    default:
      return showValue(value, type);
  }
}

/** In Apalache's notation. */
function itfType(type: Type): string {
  switch (type.kind) {
    case 'bool':
      return 'Bool';
    case 'range':
      return 'Int';
    case 'optional':
      return `None(UNIT) | Some(${itfType(type.inner)})`;
    case 'set':
      return `Set(${itfType(type.element)})`;
    case 'seq':
      return `Seq(${itfType(type.element)})`;
    case 'array':
      return `(${itfType(type.index)} -> ${itfType(type.element)})`;
    case 'record':
      return `{ ${type.fields.map((field) => `${field.name}: ${itfType(field.type)}`).join(', ')} }`;
    default:
      return 'Str';
  }
}

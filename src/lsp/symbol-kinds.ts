import { CompletionItemKind } from 'vscode-languageserver/node';
import { showValue } from '../core/show-value.js';
import { showType } from '../core/type.js';
import type { SymbolEntry, SymbolKind } from '../semantics/symbols.js';

/** The protocol's own types, so that any theme has a colour for them. */
export const TOKEN_TYPES = [
  'type',
  'class',
  'enumMember',
  'property',
  'variable',
  'parameter',
  'function',
  'label',
] as const;
/** Themes that know nothing of `shared` can still tell such a variable by `static`. */
export const TOKEN_MODIFIERS = ['declaration', 'readonly', 'static', 'shared'] as const;

interface Presentation {
  readonly noun: string;
  readonly completion?: CompletionItemKind;
  readonly token: (typeof TOKEN_TYPES)[number];
  readonly modifiers?: readonly (typeof TOKEN_MODIFIERS)[number][];
}

const { Class, Constant, EnumMember, Field, Function, Method, Reference, Struct, Variable } = CompletionItemKind;

export const PRESENTATIONS: Record<SymbolKind, Presentation> = {
  constant: { noun: 'constant', completion: Constant, token: 'variable', modifiers: ['readonly'] },
  type: { noun: 'type', completion: Struct, token: 'type' },
  'enum-value': { noun: 'enum value', completion: EnumMember, token: 'enumMember' },
  field: { noun: 'field', completion: Field, token: 'property' },
  'shared-variable': {
    noun: 'shared variable',
    completion: Variable,
    token: 'variable',
    modifiers: ['static', 'shared'],
  },
  'private-variable': { noun: 'private variable', completion: Variable, token: 'variable' },
  parameter: { noun: 'parameter', completion: Variable, token: 'parameter' },
  local: { noun: 'bound name', completion: Variable, token: 'parameter' },
  def: { noun: 'def', completion: Function, token: 'function' },
  procedure: { noun: 'procedure', completion: Method, token: 'function' },
  process: { noun: 'process', completion: Class, token: 'class' },
  action: { noun: 'action', completion: Class, token: 'class' },
  label: { noun: 'label', completion: Reference, token: 'label' },
  property: { noun: 'property', token: 'function' },
  scenario: { noun: 'scenario', token: 'function' },
  picture: { noun: 'picture', token: 'function' },
};

const LONGEST_VALUE = 400;

/** `x: 0..3`, or `N = 3` for a constant. */
export function signatureOf({ name, kind, type, value }: SymbolEntry): string {
  if (type === undefined) return name;
  if (kind === 'constant' && value !== undefined) {
    const shown = showValue(value, type);
    return `${name} = ${shown.length > LONGEST_VALUE ? `${shown.slice(0, LONGEST_VALUE)}…` : shown}`;
  }
  if (kind !== 'type') return `${name}: ${showType(type)}`;
  return showType(type) === name ? name : `${name} = ${showType(type)}`;
}

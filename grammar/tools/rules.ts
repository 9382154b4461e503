// The grammar as the parser itself records it, in a form that is easy to print.
import { spec } from '../../src/syntax/grammar/declarations.js';
import { Parser } from '../../src/syntax/grammar/parser.js';

export type Term =
  | { readonly kind: 'token' | 'rule'; readonly name: string }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Term[] }
  | { readonly kind: 'option' | 'repetition'; readonly body: Term };

export interface Rule {
  readonly name: string;
  readonly body: Term;
}

interface Recorded {
  readonly type: string;
  readonly name: string;
  readonly definition: readonly Recorded[];
}

function joined(kind: 'sequence' | 'choice', terms: readonly Term[]): Term {
  const parts = terms.flatMap((term) => (term.kind === kind ? term.parts : [term]));
  return parts.length === 1 ? parts[0] : { kind, parts };
}

function termOf({ type, name, definition }: Recorded): Term {
  if (type === 'Terminal') return { kind: 'token', name };
  if (type === 'NonTerminal') return { kind: 'rule', name };
  const body = joined(type === 'Alternation' ? 'choice' : 'sequence', definition.map(termOf));
  return type === 'Option' ? { kind: 'option', body } : type === 'Repetition' ? { kind: 'repetition', body } : body;
}

/** Each rule comes after the first that uses it. */
export function rules(): Rule[] {
  const recorded = new Parser([spec], { validate: true }).getSerializedGastProductions() as unknown as Recorded[];
  return recorded.map((rule) => ({ name: rule.name, body: termOf(rule) }));
}

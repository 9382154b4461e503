import { hasErrors, type Diagnostic } from '../../core/diagnostic.js';
import type { Source } from '../../core/source.js';
import { tokenize } from '../lexer.js';
import { parse } from '../parse.js';
import type { Token } from '../tokens.js';
import { planSpec } from './declarations.js';
import { Plan } from './plan.js';
import { Printer } from './printer.js';
import type { Symbols } from './spelling.js';

export type Formatted =
  | { readonly kind: 'formatted'; readonly text: string }
  | { readonly kind: 'refused'; readonly diagnostics: readonly Diagnostic[] };

function wording(tokens: readonly Token[]): string {
  return JSON.stringify(tokens.map(({ kind, value }) => (kind === '▯' ? '[]' : value)));
}

/** Changes the space between tokens and the spelling of symbols, and nothing else. Line endings stay as they are. */
export function format(source: Source, symbols: Symbols = 'as-written'): Formatted {
  const { tree, tokens, diagnostics } = parse(source);
  if (hasErrors(diagnostics)) return { kind: 'refused', diagnostics };
  const plan = new Plan(tokens);
  planSpec(plan, tree);
  const lineEnd = /\r\n|\r|\n/.exec(source.text)?.[0] ?? '\n';
  const text = new Printer(plan, tree.comments, symbols).print().replaceAll('\n', lineEnd);
  const check = tokenize({ path: source.path, text });
  if (wording(check.tokens) !== wording(tokens) || check.comments.length !== tree.comments.length) {
    throw new Error(`formatting would have changed the meaning of ${source.path}`);
  }
  return { kind: 'formatted', text };
}

import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver/node';
import { occurrencesIn, type Analysis } from './analysis.js';
import { rangeOf } from './locations.js';
import { PRESENTATIONS, TOKEN_MODIFIERS, TOKEN_TYPES } from './symbol-kinds.js';

export const LEGEND = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };

export function semanticTokens(analysis: Analysis): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { symbol, span } of occurrencesIn(analysis)) {
    const { token, modifiers = [] } = PRESENTATIONS[symbol.kind];
    const all = span === symbol.span ? [...modifiers, 'declaration' as const] : modifiers;
    const mask = all.reduce((bits, modifier) => bits | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
    const { line, character } = rangeOf(span).start;
    builder.push(line, character, span.end - span.start, TOKEN_TYPES.indexOf(token), mask);
  }
  return builder.build();
}

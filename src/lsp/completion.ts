import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver/node';
import { textOf } from '../core/source.js';
import type { SymbolEntry } from '../semantics/symbols.js';
import type { Token } from '../syntax/tokens.js';
import { BUILT_IN_FUNCTIONS, BUILT_IN_TYPES, CONTEXTUAL_WORDS, isOneOf, RESERVED_WORDS } from '../syntax/vocabulary.js';
import { covers, type Analysis } from './analysis.js';
import { PRESENTATIONS, signatureOf } from './symbol-kinds.js';

function itemsFor(symbols: readonly SymbolEntry[]): CompletionItem[] {
  return symbols.flatMap((symbol) => {
    const { completion: kind, noun } = PRESENTATIONS[symbol.kind];
    const detail = symbol.type ? signatureOf(symbol) : noun;
    return kind === undefined ? [] : { label: symbol.name, kind, detail, sortText: `0${symbol.name}` };
  });
}

function wordItems(words: readonly string[], kind: CompletionItemKind): CompletionItem[] {
  return words.map((label) => ({ label, kind, sortText: `1${label}` }));
}

/** The name before the last token, passing over indices: `P` of `P[i]@`. */
function receiverOf(tokens: readonly Token[]): string | undefined {
  let depth = 0;
  return tokens.slice(0, -1).findLast(({ kind }) => {
    depth += Number(kind === ']') - Number(kind === '[');
    return depth === 0 && kind !== '[' && kind !== "'";
  })?.value;
}

/** The tokens up to the `@`, if they end in a list of places such as `P@{a, b..`. */
function upToAt(tokens: readonly Token[]): readonly Token[] | undefined {
  const at = tokens.findLastIndex(({ kind }) => kind === '@');
  const rest = tokens.slice(at + 1).map(({ kind }) => (isOneOf(kind, ['{', '}', ',', '..']) ? kind : 'x'));
  return at >= 0 && /^(\{(x(,|\.\.))*|x\.\.|)$/.test(rest.join('')) ? tokens.slice(0, at + 1) : undefined;
}

function places({ symbols }: Analysis, process: string | undefined): CompletionItem[] {
  const procedures = symbols.filter(({ kind, owner = process }) => kind === 'procedure' && owner === process);
  const owners = [process, ...procedures.map(({ name }) => name)];
  const labels = symbols.filter(({ kind, owner }) => kind === 'label' && owners.includes(owner));
  return [...itemsFor([...labels, ...procedures]), ...wordItems(['done'], CompletionItemKind.Keyword)];
}

function members({ symbols }: Analysis, receiver: string | undefined): CompletionItem[] {
  const named = symbols.filter(({ name }) => name === receiver);
  if (named.some(({ kind }) => kind === 'process')) {
    return itemsFor(symbols.filter(({ kind, owner }) => kind === 'private-variable' && owner === receiver));
  }
  const records = named.map(({ type }) => {
    while (type && ('element' in type || 'inner' in type)) type = 'element' in type ? type.element : type.inner;
    return type?.kind === 'record' ? type.name : undefined;
  });
  const fields = symbols.filter(({ kind }) => kind === 'field');
  const own = fields.filter(({ owner }) => records.includes(owner));
  return itemsFor(own.length > 0 ? own : fields);
}

function isInProse({ tree, tokens }: Analysis, offset: number): boolean {
  const inComment = tree.comments.some(
    (span) => span.start < offset && offset < span.end + Number(textOf(span).startsWith('//')),
  );
  return inComment || tokens.some(({ kind, span }) => kind === 'STRING' && span.start < offset && offset < span.end);
}

function candidates(analysis: Analysis, offset: number): CompletionItem[] {
  const { source, symbols, tokens } = analysis;
  const isBeingTyped = ({ span }: Token): boolean => span.end === offset && /[\p{L}\w]$/u.test(textOf(span));
  const before = tokens.filter((token) => token.kind !== 'EOF' && token.span.end <= offset && !isBeingTyped(token));
  const location = upToAt(before);
  if (location) return places(analysis, receiverOf(location));
  const last = before.at(-1)?.kind;
  if (last === '.') return members(analysis, receiverOf(before));
  const visible = symbols.filter(({ scope }) => scope === undefined || covers(scope, source, offset));
  if (last === 'goto') return itemsFor(visible.filter(({ kind }) => kind === 'label'));
  return [
    ...wordItems([...RESERVED_WORDS, ...CONTEXTUAL_WORDS], CompletionItemKind.Keyword),
    ...wordItems(BUILT_IN_FUNCTIONS, CompletionItemKind.Function),
    ...wordItems(BUILT_IN_TYPES, CompletionItemKind.Struct),
    ...itemsFor(visible.filter(({ kind }) => kind !== 'label' && kind !== 'field')),
    ...wordItems(
      visible.filter(({ kind }) => kind === 'property').map(({ name }) => name),
      CompletionItemKind.Event,
    ),
  ];
}

export function completions(analysis: Analysis, offset: number): CompletionItem[] {
  if (isInProse(analysis, offset)) return [];
  return [...new Map(candidates(analysis, offset).map((item) => [item.label, item])).values()];
}

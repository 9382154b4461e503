import { runInNewContext } from 'node:vm';
import type { Diagnostic } from '../core/diagnostic.js';
import type { Source, Span } from '../core/source.js';
import { loadRelation, type LoadOptions } from '../ir/load.js';
import type { Relation } from '../ir/relation.js';
import type { SymbolEntry } from '../semantics/symbols.js';
import { parse } from '../syntax/parse.js';
import type { Token } from '../syntax/tokens.js';
import type { Spec } from '../syntax/tree.js';

/** What the front end knows of one text. */
export interface Analysis {
  readonly source: Source;
  readonly tree: Spec;
  readonly tokens: readonly Token[];
  readonly diagnostics: readonly Diagnostic[];
  readonly symbols: readonly SymbolEntry[];
  /** The file itself and those that it imports. */
  readonly sources: readonly Source[];
  /** False if a syntax error or the time limit may have hidden some uses of a name. */
  readonly isComplete: boolean;
  readonly relation?: Relation;
}

/** A constant can take for ever to compute, and an editor must not wait for it. */
const TIME_LIMIT_MS = 3000;

function withinTimeLimit<T>(work: () => T): T | undefined {
  try {
    return runInNewContext('work()', { work }, { timeout: TIME_LIMIT_MS }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}

/** All that the server does to find the diagnostics of a text. */
export function analyse(source: Source, read?: LoadOptions['read']): Analysis {
  const { tree, tokens, diagnostics } = parse(source);
  const loaded = withinTimeLimit(() => loadRelation(source, { read }));
  if (loaded)
    return { ...loaded, source, tree, tokens, isComplete: diagnostics.every(({ severity }) => severity !== 'error') };
  const tooSlow: Diagnostic = {
    severity: 'warning',
    code: 'analysis-too-slow',
    message: `names and types are not checked as you type, because that takes over ${TIME_LIMIT_MS / 1000} seconds`,
    span: { source, start: 0, end: 0 },
    suggestion: 'give the constants small values, and the large ones in a scenario',
  };
  return {
    source,
    tree,
    tokens,
    diagnostics: [...diagnostics, tooSlow],
    symbols: [],
    sources: [source],
    isComplete: false,
  };
}

export function covers(span: Span, source: Source, offset: number): boolean {
  return span.source.path === source.path && span.start <= offset && offset <= span.end;
}

export function occurrencesOf(symbol: SymbolEntry): Span[] {
  return [symbol.span, ...symbol.references];
}

export interface Occurrence {
  readonly symbol: SymbolEntry;
  readonly span: Span;
}

/** The names in the file itself, in order, each once. */
export function occurrencesIn({ source, symbols }: Analysis): Occurrence[] {
  const all = symbols.flatMap((symbol) => occurrencesOf(symbol).map((span) => ({ symbol, span })));
  const own = all.filter(({ span }) => span.source.path === source.path).sort((a, b) => a.span.start - b.span.start);
  return own.filter(({ span }, index) => span.start !== own[index - 1]?.span.start);
}

export function occurrenceAt(analysis: Analysis, offset: number): Occurrence | undefined {
  return occurrencesIn(analysis).find(({ span }) => covers(span, analysis.source, offset));
}

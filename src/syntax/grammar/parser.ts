import { EmbeddedActionsParser, type IOrAlt, type ParserMethod } from 'chevrotain';
import type { Diagnostic } from '../../core/diagnostic.js';
import { TOKEN_TYPES, type Token } from '../tokens.js';
import type { TokenKind } from '../vocabulary.js';
import { LazyLookahead } from './lookahead.js';
import { Reader } from './reader.js';

export type Gate = (reader: Reader) => boolean;

/** A piece of grammar. Each place that uses it binds it to the parser anew, and gets the function that reads it. */
export type Production<T> = ((parser: Parser) => () => T) & { readonly gate?: Gate };

/** Chevrotain's parser, with the numbering of its calls automated so that rules can be composed from pieces. */
export class Parser extends EmbeddedActionsParser {
  reader = new Reader([], this);
  private readonly rules = new Map<string, ParserMethod<[], unknown>>();
  private counts = { decisions: 0, parts: 0 };

  constructor(roots: readonly Production<unknown>[], { validate }: { validate: boolean }) {
    const lookaheadStrategy = new LazyLookahead({ maxLookahead: 1 });
    super(TOKEN_TYPES, { lookaheadStrategy, maxLookahead: 1, skipValidations: !validate });
    for (const root of roots) root(this);
    this.performSelfAnalysis();
  }

  /** While Chevrotain records the grammar there are no tokens, and no actions may run. */
  get recording(): boolean {
    return this.RECORDING_PHASE;
  }

  // Chevrotain has no public way to read or move its place among the tokens.
  declare currIdx: number;

  read<T>(rule: string, tokens: readonly Token[]): { value: T; diagnostics: readonly Diagnostic[] } {
    this.input = [...tokens];
    this.reader = new Reader(tokens, this);
    return { value: this.rules.get(rule)?.call(this) as T, diagnostics: this.reader.diagnostics };
  }

  bindRule<T>(name: string, define: () => Production<T>): () => T {
    let method = this.rules.get(name) as ParserMethod<[], T> | undefined;
    if (method === undefined) {
      // Declared before its body is bound, because the body may refer to it.
      method = this.RULE(name, (): T => body());
      this.rules.set(name, method);
      const outer = this.counts;
      this.counts = { decisions: 0, parts: 0 };
      const body = define()(this);
      this.counts = outer;
    }
    const index = this.counts.parts++;
    return () => this.subrule(index, method);
  }

  bindToken(kind: TokenKind): () => Token {
    const index = this.counts.parts++;
    return () => this.consume(index, TOKEN_TYPES[kind]) as Token;
  }

  bindOption<T>(read: () => T, gate?: Gate): () => T | undefined {
    const [index, definition] = this.decision(read, gate);
    return () => this.option(index, definition);
  }

  bindLoop(read: () => void, gate?: Gate): () => void {
    const [index, definition] = this.decision(read, gate);
    return () => this.many(index, definition);
  }

  bindChoice<T>(productions: readonly Production<T>[], otherwise: () => T): () => T {
    const index = this.counts.decisions++;
    const branches = productions.map((production): IOrAlt<T> => {
      const { gate } = production;
      return { ALT: production(this), ...(gate && { GATE: () => gate(this.reader) }) };
    });
    const withFallback = [...branches, { ALT: otherwise }];
    return () => this.or<T>(index, this.recording ? branches : withFallback);
  }

  private decision<T>(read: () => T, gate?: Gate): [number, { DEF: () => T; GATE?: () => boolean }] {
    return [this.counts.decisions++, { DEF: read, ...(gate && { GATE: () => gate(this.reader) }) }];
  }
}

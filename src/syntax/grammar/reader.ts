import type { Diagnostic } from '../../core/diagnostic.js';
import type { Span } from '../../core/source.js';
import { syntaxError } from '../lexical-errors.js';
import { MAX_ERRORS, MAX_NESTING } from '../limits.js';
import { isName, pointAt, spanning, type Token } from '../tokens.js';
import { isOneOf, type Spelling, type TokenKind } from '../vocabulary.js';
import { unclosed, unexpected } from './errors.js';

/** Thrown, once the error is reported, to give up the statement or declaration being read. */
export class Abandoned extends Error {}
/** Thrown, once the error is reported, to give up the whole declaration. */
export class TooDeep extends Error {}

const BLOCK_CLOSERS: readonly Spelling[] = ['fi', 'od', '>>', 'end'];

/** The tokens around the parser's place, and the errors met so far. */
export class Reader {
  readonly diagnostics: Diagnostic[] = [];
  /** The index of the first token of the statement or declaration being read. */
  phraseStart = 0;
  private declarationHasError = false;
  /** An error before this token is most likely an echo of the last. */
  private quietUntil = 0;
  private depth = 0;
  private awaited: Spelling[] = [];

  constructor(
    private readonly tokens: readonly Token[],
    private readonly place: { currIdx: number },
  ) {}

  /** The index of the next token. */
  get position(): number {
    return this.place.currIdx + 1;
  }

  get hasGivenUp(): boolean {
    return this.diagnostics.length > MAX_ERRORS;
  }

  get isRecovering(): boolean {
    return this.position < this.quietUntil;
  }

  /** 1 is the next token and 0 the last one read. Outside the text it is `EOF`. */
  peek(distance = 1): Token {
    return this.tokens[this.place.currIdx + distance] ?? this.tokens[this.tokens.length - 1];
  }

  sees(distance: number, ...kinds: (TokenKind | 'EOF')[]): boolean {
    const token = this.peek(distance);
    return kinds.includes(token.kind) || (kinds.includes('NAME') && isName(token));
  }

  skip(): void {
    if (!this.sees(1, 'EOF')) this.place.currIdx++;
  }

  /** From a token to the last one read; empty, and just after that, if nothing has been read since. */
  spanFrom(position: number): Span {
    const last = this.peek(0).span;
    return position < this.position ? spanning(this.tokens[position].span, last) : pointAt(last.source, last.end);
  }

  report(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
  }

  /** Reports that the next token does not fit, unless that follows from an earlier error. */
  stumble(describe: () => Diagnostic): void {
    if (this.isRecovering) return;
    this.report(describe());
    this.declarationHasError = true;
    let distance = 2;
    while (!this.peek(distance).startsLine && !this.sees(distance, 'EOF')) distance++;
    this.quietUntil = this.position + distance - 1;
  }

  expected(what: string): void {
    this.stumble(() => unexpected(this, what));
  }

  abandon(what: string): never {
    this.expected(what);
    throw new Abandoned();
  }

  /** Keeps quiet about the next token, at which reading resumes after an error. */
  resume(): void {
    this.quietUntil = Math.max(this.quietUntil, this.position + 1);
  }

  startDeclaration(): void {
    this.declarationHasError = false;
    this.depth = 0;
    this.awaited = [];
  }

  nested<T>(read: () => T): T {
    if (this.depth >= MAX_NESTING) {
      const message = `this is nested more than ${MAX_NESTING} deep`;
      this.report(syntaxError('too-deep', this.peek().span, message, 'move a part into a `def` or a `procedure`'));
      throw new TooDeep();
    }
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  awaiting<T>(closer: Spelling, read: () => T): T {
    this.awaited.push(closer);
    try {
      return read();
    } finally {
      this.awaited.pop();
    }
  }

  /** Reads on as if the closer had been there. One that nothing else waits for is taken to be a slip for it. */
  missCloser(opener: Token, closer: Spelling): void {
    const isBlock = isOneOf(closer, BLOCK_CLOSERS);
    const { kind } = this.peek();
    const isSlip = isBlock && isOneOf(kind, BLOCK_CLOSERS) && !isOneOf(kind, this.awaited);
    if (!(isBlock && this.declarationHasError)) this.stumble(() => unclosed(this, opener, closer, isSlip));
    if (isSlip) this.skip();
    else this.resume();
  }
}

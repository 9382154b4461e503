import { EOF } from 'chevrotain';
import type { Diagnostic } from '../core/diagnostic.js';
import { textOf, type Source, type Span } from '../core/source.js';
import { foreignComment, foreignSymbol, misleadingComment, strayCharacter, syntaxError } from './lexical-errors.js';
import { FOREIGN_SYMBOLS } from './foreign-symbols.js';
import { MAX_ERRORS } from './limits.js';
import { scan, SYMBOL_KINDS, type PieceKind } from './scanner.js';
import { isName, pointAt, TOKEN_TYPES, type Token } from './tokens.js';
import { CONTEXTUAL_WORDS, isOneOf, RESERVED_WORDS, type Spelling, type TokenKind } from './vocabulary.js';

export interface Lexed {
  /** The last is `EOF`. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Span[];
  readonly diagnostics: readonly Diagnostic[];
}

const WORDS: ReadonlySet<string> = new Set([...RESERVED_WORDS, ...CONTEXTUAL_WORDS]);
const ESCAPES: Readonly<Record<string, string | undefined>> = { '\\"': '"', '\\\\': '\\', '\\n': '\n' };

/** Composes accents, and parts the ligatures that come with text from a PDF, `ﬁ` above all. */
function normalizeName(text: string): string {
  if (/^\w*$/.test(text)) return text;
  return text.replace(/[ﬀ-ﬆ]/g, (ligature) => ligature.normalize('NFKC')).normalize('NFC');
}

class TokenList implements Lexed {
  readonly tokens: Token[] = [];
  readonly comments: Span[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private startsLine = true;

  add(kind: TokenKind | 'EOF', span: Span, value: string = kind): void {
    const tokenType = kind === 'EOF' ? EOF : TOKEN_TYPES[kind];
    const { startsLine } = this;
    const tokenTypeIdx = tokenType.tokenTypeIdx ?? 0;
    this.tokens.push({ kind, value, span, startsLine, tokenType, tokenTypeIdx, image: value, startOffset: span.start });
    this.startsLine = false;
  }

  read(piece: PieceKind, text: string, span: Span): void {
    switch (piece) {
      case 'space':
        return this.space(text, span);
      case 'comment':
        return this.comment(text, span);
      case 'foreign-comment':
        return this.report(foreignComment(span));
      case 'string':
        return this.string(text, span);
      case 'spaced-box':
        return this.add('[]', span);
      case 'symbol':
        return this.symbol(text, span);
      case 'fraction':
        return this.number(text, span);
      case 'word':
        return text[0] <= '9' ? this.number(text, span) : this.word(text, span);
      case 'foreign-map':
      case 'stray':
        return this.report(strayCharacter(span));
    }
  }

  private report(diagnostic: Diagnostic | undefined): void {
    if (diagnostic === undefined) return;
    const last = this.diagnostics.at(-1);
    const continuesLast = last?.code === diagnostic.code && last.span?.end === diagnostic.span?.start;
    if (continuesLast && last.span && diagnostic.span && !last.fix) {
      this.diagnostics[this.diagnostics.length - 1] = { ...last, span: { ...last.span, end: diagnostic.span.end } };
    } else if (this.diagnostics.length <= MAX_ERRORS) this.diagnostics.push(diagnostic);
  }

  private space(text: string, span: Span): void {
    this.startsLine ||= /[\r\n]/.test(text);
    // Something invisible between two letters: is that one name or two?
    const around = span.source.text.slice(span.start - 1, span.end + 1);
    if (text > '\x80' && /^[\p{L}\w][\xAD\u200B\u2060\uFEFF]+[\p{L}\w]$/u.test(around)) {
      this.report(strayCharacter(span));
    }
  }

  private comment(text: string, span: Span): void {
    this.comments.push(span);
    if (text.startsWith('/*') && (text.length < 4 || !text.endsWith('*/'))) {
      const opening = { ...span, end: span.start + 2 };
      this.report(syntaxError('unclosed', opening, 'this comment is never closed', 'end it with `*/`'));
    }
    if (this.diagnostics.every(({ severity }) => severity === 'error')) this.report(misleadingComment(span));
  }

  private word(text: string, span: Span): void {
    const value = normalizeName(text);
    this.add(WORDS.has(value) ? (value as Spelling) : 'NAME', span, value);
  }

  private number(text: string, span: Span): void {
    const digits = /^\d+/.exec(text)?.[0] ?? '';
    const rest = text.slice(digits.length);
    if (isOneOf(rest, RESERVED_WORDS)) {
      this.number(digits, { ...span, end: span.start + digits.length });
      return this.word(rest, { ...span, start: span.start + digits.length });
    }
    const isExact = Number.isSafeInteger(Number(digits));
    if (rest !== '') {
      const advice = 'a number is whole and in decimal digits, and a name starts with a letter';
      this.report(syntaxError('bad-number', span, `\`${text}\` is neither a number nor a name`, advice));
    } else if (!isExact) {
      this.report(syntaxError('bad-number', span, `a number may be at most ${Number.MAX_SAFE_INTEGER}`));
    }
    this.add('NUMBER', span, isExact ? String(Number(digits)) : '0');
  }

  private string(text: string, span: Span): void {
    const isPlain = text[0] === '"';
    const isClosed = /^.[^]*["“”]$/.test(isPlain ? text.replace(/\\.|[“”]/g, ' ') : text);
    if (!isClosed)
      this.report(syntaxError('unclosed', span, 'this string is not closed on its line', 'end it with `"`'));
    const lost = text.indexOf('\uFFFD');
    if (lost >= 0) this.report(strayCharacter({ ...span, start: span.start + lost, end: span.start + lost + 1 }));
    const value = text.slice(1, isClosed ? -1 : undefined).replace(/\\./g, (escape, index: number) => {
      if (ESCAPES[escape] === undefined) {
        const place = { ...span, start: span.start + index + 1, end: span.start + index + 3 };
        const advice = 'the escapes are `\\"`, `\\\\` and `\\n`; in a path, write `/`';
        this.report(syntaxError('bad-escape', place, `\`${escape}\` is not an escape`, advice));
      }
      return ESCAPES[escape] ?? escape;
    });
    this.add('STRING', span, value);
  }

  private symbol(text: string, span: Span): void {
    const kind = SYMBOL_KINDS.get(text);
    if (kind !== undefined) return this.add(kind, span);
    const meant = this.meaningOfForeign(span);
    this.report(foreignSymbol(span, meant));
    for (const replacement of meant) this.add(replacement, span);
  }

  private meaningOfForeign(span: Span): readonly Spelling[] {
    const text = textOf(span);
    const previous = this.tokens.at(-1);
    const followsOperand = previous && (isName(previous) || isOneOf(previous.kind, ['NUMBER', ')', ']', '}', "'"]));
    // Promela marks the first alternative too, and TLA+ the first conjunct.
    if (text === '::' && isOneOf(previous?.kind ?? '', ['do', 'if'])) return [];
    if (isOneOf(text, ['/\\', '\\/']) && isOneOf(previous?.kind ?? '', [':', '=', '(', 'and', 'or', '=>'])) return [];
    if (text === '<>' && followsOperand) return ['!='];
    return FOREIGN_SYMBOLS[text];
  }
}

export function tokenize(source: Source): Lexed {
  const list = new TokenList();
  scan(source.text, (kind, piece, start) => list.read(kind, piece, { source, start, end: start + piece.length }));
  list.add('EOF', pointAt(source, list.tokens.at(-1)?.span.end ?? 0));
  return list;
}

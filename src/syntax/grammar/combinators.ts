// The notation in which the grammar is written. A string stands for its token, and gives no value.
import type { Span } from '../../core/source.js';
import type { Token } from '../tokens.js';
import type { Spelling, TokenKind } from '../vocabulary.js';
import type { Gate, Production } from './parser.js';
import type { Reader } from './reader.js';

type Part = Spelling | Production<unknown>;
type Values<Parts extends readonly Part[]> = Parts extends readonly [infer First, ...infer Rest extends readonly Part[]]
  ? First extends Production<infer Value>
    ? [Value, ...Values<Rest>]
    : Values<Rest>
  : [];
type Spanned<T> = T & { readonly span: Span };

/** A rule has a name in the EBNF, and may be used before it is defined. */
export function rule<T>(name: string, define: () => Production<T>): Production<T> {
  return (parser) => parser.bindRule(name, define);
}

/** Puts something around the reading of a production that is no part of the grammar, such as a check or a recovery. */
export function around<T, U>(production: Production<T>, action: (read: () => T, reader: Reader) => U): Production<U> {
  const bind: Production<U> = (parser) => {
    const read = production(parser);
    return () => (parser.recording ? (read() as never) : action(read, parser.reader));
  };
  return production.gate ? when(production.gate, bind) : bind;
}

/** Where one token does not tell whether a branch, an option or a repetition is meant, the gate does. */
export function when<T>(gate: Gate, production: Production<T>): Production<T> {
  const bind: Production<T> = (parser) => production(parser);
  return Object.assign(bind, { gate });
}

/** A token that carries something. Without it the phrase is abandoned. */
export function token(kind: TokenKind, description = `\`${kind}\``): Production<Token> {
  return around(
    (parser) => parser.bindToken(kind),
    (read, reader) => (reader.sees(1, kind) ? read() : reader.abandon(description)),
  );
}

/** A token that carries nothing, so that reading can go on without it. */
function punctuation(kind: Spelling): Production<unknown> {
  return around(
    (parser) => parser.bindToken(kind),
    (read, reader) => (reader.sees(1, kind) ? read() : reader.expected(`\`${kind}\``)),
  );
}

function row(parts: readonly Part[]): Production<unknown[]> {
  return (parser) => {
    const reads = parts.map((part) => (typeof part === 'string' ? punctuation(part) : part)(parser));
    return () => {
      const values = [];
      for (let index = 0; index < reads.length; index++) {
        const value = reads[index]();
        if (typeof parts[index] !== 'string') values.push(value);
      }
      return values;
    };
  };
}

export function sequence<const Parts extends readonly Part[], const T>(
  parts: Parts,
  build: (...values: Values<Parts>) => T,
): Production<T> {
  return around(row(parts), (read) => build(...(read() as Values<Parts>)));
}

/** A sequence whose value gets the span of what was read. */
export function node<const Parts extends readonly Part[], const T extends object>(
  parts: Parts,
  build: (...values: Values<Parts>) => T,
): Production<Spanned<T>> {
  return around(row(parts), (read, reader) => {
    const start = reader.position;
    return Object.assign(build(...(read() as Values<Parts>)), { span: reader.spanFrom(start) });
  });
}

export function after<T>(keyword: Spelling, production: Production<T>): Production<T> {
  return around(row([keyword, production]), (read) => read()[0] as T);
}

export function between<T>(opener: Spelling, inside: Production<T>, closer: Spelling): Production<T> {
  return (parser) => {
    const read = after(opener, inside)(parser);
    const close = parser.bindToken(closer);
    return () => {
      const { reader, recording } = parser;
      const opening = reader.peek();
      const value = recording ? read() : reader.awaiting(closer, read);
      if (recording || reader.sees(1, closer)) close();
      else reader.missCloser(opening, closer);
      return value;
    };
  };
}

/** The first branch that fits. Where none does, the phrase is abandoned, unless there is a stand-in. */
export function choice<T>(description: string, branches: Production<T>[], standIn?: (span: Span) => T): Production<T> {
  return (parser) =>
    parser.bindChoice(branches, () => {
      const { reader } = parser;
      if (standIn === undefined) return reader.abandon(description);
      reader.expected(description);
      return standIn(reader.spanFrom(reader.position));
    });
}

export function oneOf<const Kind extends Spelling>(
  kinds: readonly Kind[],
): Production<Token & { readonly kind: Kind }> {
  const branches = kinds.map((kind) => token(kind) as Production<Token & { readonly kind: Kind }>);
  return choice(kinds.map((kind) => `\`${kind}\``).join(' or '), branches);
}

export function optional<T>(production: Production<T>): Production<T | undefined> {
  return (parser) => parser.bindOption(production(parser), production.gate);
}

export function many<T>(production: Production<T>): Production<T[]> {
  return (parser) => {
    const read = production(parser);
    // The loop may be entered again from within itself, so each run has a list of its own.
    let values: T[] = [];
    const loop = parser.bindLoop(() => {
      const own = values;
      try {
        own.push(read());
      } finally {
        values = own;
      }
    }, production.gate);
    return () => {
      values = [];
      loop();
      return values;
    };
  };
}

/** One or more, with commas. */
export function list<T>(production: Production<T>): Production<T[]> {
  return sequence([production, many(after(',', production))], (first, rest) => [first, ...rest] as T[]);
}

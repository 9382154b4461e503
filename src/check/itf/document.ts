import { findNodeAtLocation, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { Source, Span } from '../../core/source.js';
import { inputError, type InputError } from '../faults.js';
import { plainName, straighten } from './pasted.js';

/** Far deeper than any type, and shallow enough for a recursive reader. */
const MAX_NESTING = 500;

const LEGACY_ADVICE = 'a character here is not valid UTF-8; save the file as UTF-8, not in a legacy code page';

/** A value in a JSON file, which knows where it is so as to complain there. */
export class Json {
  private constructor(
    readonly value: unknown,
    private readonly source: Source,
    private readonly path: readonly (string | number)[],
  ) {}

  /** Throws `InputError` if the text is not JSON. */
  static parse(source: Source): Json {
    const parsed = tryParsing(source) ?? tryParsing({ ...source, text: straighten(source.text) });
    if (!parsed) throw syntaxError(source);
    return new Json(parsed.value, source, []);
  }

  get isObject(): boolean {
    return typeof this.value === 'object' && this.value !== null && !Array.isArray(this.value);
  }

  get keys(): string[] {
    return this.isObject ? Object.keys(this.value as object) : [];
  }

  /** Undefined if this is no object, or lacks the key. */
  field(name: string): Json | undefined {
    if (!this.isObject) return undefined;
    const key = Object.hasOwn(this.value as object, name) ? name : this.keys.find((each) => plainName(each) === name);
    if (key === undefined) return undefined;
    return new Json((this.value as Record<string, unknown>)[key], this.source, [...this.path, key]);
  }

  items(expected = 'a list'): Json[] {
    if (!Array.isArray(this.value)) throw this.mismatch(expected);
    return this.value.map((item, i) => new Json(item, this.source, [...this.path, i]));
  }

  text(): string {
    if (typeof this.value !== 'string') throw this.mismatch('a string');
    return this.value;
  }

  /** A string that names something in the spec. */
  name(): string {
    return plainName(this.text());
  }

  get span(): Span {
    const { source } = this;
    const root = parseTree(straighten(source.text));
    const { offset = 0, length = 0 } = (root && findNodeAtLocation(root, [...this.path])) ?? {};
    return { source, start: offset, end: offset + length };
  }

  error(message: string, suggestion?: string): InputError {
    const { span } = this;
    const isLegacy = (typeof this.value === 'string' ? [this.value] : this.keys).some((text) =>
      text.includes('\uFFFD'),
    );
    return inputError('bad-trace', message, { span, suggestion: isLegacy ? LEGACY_ADVICE : suggestion });
  }

  mismatch(expected: string): InputError {
    const where = this.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
    return this.error(`${where.slice(1) || 'the trace'} should be ${expected}`);
  }
}

function tryParsing(source: Source): { value: unknown } | undefined {
  if (nestingOf(source.text) > MAX_NESTING) {
    throw inputError('bad-trace', `the trace nests more than ${MAX_NESTING} deep`, {
      span: { source, start: 0, end: 0 },
    });
  }
  try {
    return { value: JSON.parse(source.text) };
  } catch {
    return undefined;
  }
}

function nestingOf(text: string): number {
  let [depth, deepest, quoted] = [0, 0, false];
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '\n') quoted = false;
    else if (character === '\\') i++;
    else if (character === '"') quoted = !quoted;
    else if (!quoted && (character === '[' || character === '{')) deepest = Math.max(deepest, ++depth);
    else if (!quoted && (character === ']' || character === '}')) depth = Math.max(0, depth - 1);
  }
  return deepest;
}

const PROBLEMS: Partial<Record<string, string>> = {
  ValueExpected: 'a value is missing',
  PropertyNameExpected: 'a name in double quotes is missing, or the comma before it is one too many',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing brace is missing',
  CloseBracketExpected: 'a closing bracket is missing',
  EndOfFileExpected: 'there is more after its end',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a string is not closed',
};

function syntaxError(source: Source): InputError {
  const text = straighten(source.text);
  const errors: ParseError[] = [];
  try {
    parseTree(text, errors, { disallowComments: true });
  } catch (error) {
    // Recovery from unmatched brackets can nest without bound. The first error has been noted by then.
    if (!(error instanceof RangeError)) throw error;
  }
  const { error, offset = 0, length = 0 } = errors.at(0) ?? {};
  const suggestion = hintFor(text, offset);
  const problem = (error !== undefined && PROBLEMS[printParseErrorCode(error)]) || 'this cannot stand here';
  return inputError('bad-trace', `the trace is not JSON: ${problem}`, {
    span: { source, start: offset, end: offset + length },
    suggestion,
  });
}

function hintFor(text: string, offset: number): string | undefined {
  if (text.trim() === '') return 'the file is empty';
  if (offset >= text.trimEnd().length) return 'the file seems to be cut short';
  const near = text.slice(offset, offset + 24).split(/[,:\]}]/)[0];
  if (/^[“”„‘’']/.test(near)) return 'write straight double quotes';
  if (near.includes('\uFFFD')) return LEGACY_ADVICE;
  if (/(?![\t\r\n])[\p{Cc}\p{Cf}]/u.test(near)) return 'there is an invisible character here';
  if (/^-?(NaN|Infinity)/.test(near)) return 'the numbers of a trace are integers';
  return /^(True|False|None|TRUE|FALSE)\b/.test(near) ? 'JSON writes true, false and null' : undefined;
}

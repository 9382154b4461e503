import type { Diagnostic, Fix } from '../core/diagnostic.js';
import { textOf, type Span } from '../core/source.js';
import type { Spelling } from './vocabulary.js';

export function syntaxError(code: string, span: Span, message: string, suggestion?: string, fix?: Fix): Diagnostic {
  return { severity: 'error', code, message, span, ...(suggestion && { suggestion }), ...(fix && { fix }) };
}

/** Replaces the span, with spaces where a word would otherwise run into its neighbours. */
export function replacing(span: Span, text: string): Fix {
  const before = /^\w/.test(text) && /[^\s([{]/.test(span.source.text.charAt(span.start - 1)) ? ' ' : '';
  const after = /\w$/.test(text) && /\S/.test(span.source.text.charAt(span.end)) ? ' ' : '';
  return { span, text: before + text + after };
}

function codePointAt(span: Span): string {
  return `U+${(span.source.text.codePointAt(span.start) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function foreignSymbol(span: Span, meant: readonly Spelling[]): Diagnostic {
  const text = meant.join(/\w/.test(meant.join('')) ? ' ' : '');
  const written = textOf(span);
  const inSets = written === '|' ? '; a set with a condition is `{x for x in S where P}`' : '';
  const between = written === '::' ? '; `[]` stands between alternatives only' : '';
  const suggestion = text === '' ? `remove it${between}` : `write \`${text}\`${inSets}`;
  return syntaxError(
    'foreign-syntax',
    span,
    `\`${written}\` is not a symbol of this language`,
    suggestion,
    replacing(span, text),
  );
}

export function foreignComment(span: Span): Diagnostic {
  const text = textOf(span);
  const isLine = text.startsWith('\\');
  const fix = { span, text: isLine ? `//${text.slice(2)}` : `/*${text.slice(2).replace(/\*\)$/, '*/')}` };
  const message = `\`${text.slice(0, 2)}\` does not start a comment`;
  return syntaxError(
    'foreign-syntax',
    { ...span, end: span.start + 2 },
    message,
    isLine ? 'write `// …`' : 'write `/* … */`',
    fix,
  );
}

const MAPS = 'an array is `[e for i in I]`, and a record `Name(field: e)`';

const STRAY_ADVICE: Readonly<Record<string, string | undefined>> = {
  '^': 'there is no power operator; multiply, or write a recursive `def`',
  '—': 'write `-` to subtract, or `//` to start a comment',
  '⊂': 'write `subseteq`, with `!=` if the subset must be proper',
  '⊃': 'write `=>` for implication, or turn a superset round and write `subseteq`',
  '•': 'write `:` after the names that a quantifier binds',
  '˂': 'write `<` to compare, or `<<` to open a step',
  '˃': 'write `>` to compare, or `>>` to close a step',
  '`': "remove it if it is left from a Markdown code fence; a prime is `'`",
  '↦': MAPS,
  '|->': MAPS,
};

export function strayCharacter(span: Span): Diagnostic {
  const text = textOf(span);
  if (text === '\uFFFD') {
    const message = 'this character is not valid UTF-8; the file may be in a legacy code page';
    return syntaxError('encoding', span, message, 'save the file as UTF-8');
  }
  if (text === '\x1B') {
    const message = 'there is a colour code of a terminal here';
    return syntaxError('invisible-character', span, message, 'copy the text without its colours');
  }
  if (/[\p{C}\p{M}]/u.test(text)) {
    const message = `there is an invisible character here, ${codePointAt(span)}`;
    return syntaxError('invisible-character', span, message, 'remove it', { span, text: '' });
  }
  const message = `\`${text}\`${text < '\x80' ? '' : ` (${codePointAt(span)})`} is not a symbol of this language`;
  const plain = text.normalize('NFKC');
  // East Asian input methods type these wide forms of ASCII.
  if (!/[\uFF01-\uFF5E]/.test(text)) return syntaxError('unexpected-character', span, message, STRAY_ADVICE[text]);
  return syntaxError('unexpected-character', span, message, `write \`${plain}\``, { span, text: plain });
}

/** Characters that reorder text or break a line in some editors can make a comment look like code. */
export function misleadingComment(comment: Span): Diagnostic | undefined {
  const text = textOf(comment);
  const index = text.search(text.startsWith('//') ? /[\u202D\u202E\u2028\u2029\x85]/ : /[\u202D\u202E]/);
  if (index < 0) return undefined;
  const span = { ...comment, start: comment.start + index, end: comment.start + index + 1 };
  const message = `${codePointAt(span)} can make the rest of this comment look like code`;
  return { ...syntaxError('invisible-character', span, message, 'remove it', { span, text: '' }), severity: 'warning' };
}

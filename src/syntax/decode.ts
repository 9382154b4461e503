import type { Diagnostic } from '../core/diagnostic.js';
import type { Source } from '../core/source.js';
import { MAX_SOURCE_SIZE } from './limits.js';

export interface Encoding {
  readonly name: 'utf-8' | 'utf-16le' | 'utf-16be';
  readonly byteOrderMark: boolean;
}

export interface Decoded {
  readonly source: Source;
  readonly diagnostics: readonly Diagnostic[];
  readonly encoding: Encoding;
}

const BYTE_ORDER_MARK = '\uFEFF';

function encodingOf(bytes: Uint8Array): Encoding {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xef, 0xbb, 0xbf)) return { name: 'utf-8', byteOrderMark: true };
  if (startsWith(0xff, 0xfe)) return { name: 'utf-16le', byteOrderMark: true };
  if (startsWith(0xfe, 0xff)) return { name: 'utf-16be', byteOrderMark: true };
  // Unmarked UTF-16 shows by the zero byte beside each ASCII character.
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) * 8 <= sample.length) return { name: 'utf-8', byteOrderMark: false };
  return { name: zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be', byteOrderMark: false };
}

/**
 * The text of a file in UTF-8 or UTF-16. Bytes of a legacy code page become U+FFFD, which is harmless in a comment;
 * elsewhere the lexer reports it.
 */
export function decodeText(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const encoding = encodingOf(bytes);
  return { text: new TextDecoder(encoding.name).decode(bytes), encoding };
}

export function encodeText(text: string, encoding: Encoding): Uint8Array {
  const marked = encoding.byteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (encoding.name === 'utf-8') return Buffer.from(marked);
  const littleEndian = Buffer.from(marked, 'utf16le');
  return encoding.name === 'utf-16le' ? littleEndian : littleEndian.swap16();
}

export function tooLarge(source: Source): Diagnostic {
  return {
    severity: 'error',
    code: 'file-too-large',
    message: `a spec may be at most ${MAX_SOURCE_SIZE / 2 ** 20} MiB, and this file is larger`,
    span: { source, start: 0, end: 0 },
  };
}

/** A file that is refused has an empty text. */
export function decode(path: string, bytes: Uint8Array): Decoded {
  const refused = { path, text: '' };
  const { text, encoding } = decodeText(bytes.subarray(0, MAX_SOURCE_SIZE));
  if (bytes.length > MAX_SOURCE_SIZE) return { source: refused, diagnostics: [tooLarge(refused)], encoding };
  if (!text.includes('\0')) return { source: { path, text }, diagnostics: [], encoding };
  const binary: Diagnostic = {
    severity: 'error',
    code: 'encoding',
    message: 'this file is not text in UTF-8 or UTF-16',
    span: { source: refused, start: 0, end: 0 },
    suggestion: 'save the spec as plain text in UTF-8',
  };
  return { source: refused, diagnostics: [binary], encoding };
}

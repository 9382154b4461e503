// Undoes what a web page, a chat or a word processor does to JSON that is pasted through it.

/** A string in straight quotes, a string in curly ones, a code fence, or a character that JSON has only in strings. */
const PIECE = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[“„”][^"“„”\n]*[“”]|^```\w*|[^ -~\t\r\n]/gm;

function plain(text: string): string {
  return text.replace(/[−–]/g, '-').replace(/[\s\u200B\u2060]/g, ' ');
}

/** Mends what stands outside strings. Every character keeps its offset. */
export function straighten(text: string): string {
  return text.replace(PIECE, (piece) => {
    if (piece[0] === '"') return piece;
    if (piece[0] === '`') return ' '.repeat(piece.length);
    return piece.length > 1 ? `"${piece.slice(1, -1)}"` : plain(piece);
  });
}

/** The strings of a trace are names and numbers, in which an accent, a space or a minus has only one meaning. */
export function plainName(text: string): string {
  return /^[ -~]*$/.test(text) ? text : plain(text).normalize('NFC');
}

/** A string, because a literal with Unicode's classes takes a millisecond of every start. */
const WIDE = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u2329\u232a\u3000-\u303e\uff01-\uff60]`;

/** The columns that a text takes on a terminal or in an editor. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return Array.from(text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(new RegExp(WIDE, 'gu'), '  ')).length;
}

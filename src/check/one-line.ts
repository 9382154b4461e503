/** Source text without its comments and line breaks. */
export function oneLine(text: string): string {
  return text
    .replace(/\/\/[^\r\n]*|\/\*[^]*?\*\//g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

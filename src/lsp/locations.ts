import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Location, Position, Range } from 'vscode-languageserver/node';
import type { Source, Span } from '../core/source.js';

/** A document that is not a file, such as one not yet saved, has its URI for a path. */
export function pathOf(uri: string): string {
  return uri.startsWith('file:') ? fileURLToPath(uri) : uri;
}

function uriOf(path: string): string {
  return isAbsolute(path) ? pathToFileURL(path).href : path;
}

const documents = new WeakMap<Source, TextDocument>();

function documentOf(source: Source): TextDocument {
  const document = documents.get(source) ?? TextDocument.create(uriOf(source.path), 'gcl', 0, source.text);
  documents.set(source, document);
  return document;
}

export function offsetAt(source: Source, position: Position): number {
  return documentOf(source).offsetAt(position);
}

export function rangeOf({ source, start, end }: Span): Range {
  const document = documentOf(source);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function locationOf(span: Span): Location {
  return { uri: documentOf(span.source).uri, range: rangeOf(span) };
}

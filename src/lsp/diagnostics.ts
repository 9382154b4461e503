import { basename } from 'node:path';
import { DiagnosticSeverity, type Diagnostic as Published } from 'vscode-languageserver/node';
import type { Diagnostic } from '../core/diagnostic.js';
import { positionOf, type Span } from '../core/source.js';
import type { Analysis } from './analysis.js';
import { locationOf, rangeOf } from './locations.js';

/** Where an error in another file is shown: at the import that names it, or else at the first. */
function importOf({ source, tree }: Analysis, foreign?: Span): Span {
  const paths = tree.declarations.flatMap((node) =>
    node.kind === 'import' || node.kind === 'refines' ? [node.path] : [],
  );
  const named = paths.find(({ value }) => foreign && basename(value) === basename(foreign.source.path));
  return (named ?? paths.at(0))?.span ?? { source, start: 0, end: 0 };
}

export function publishable(analysis: Analysis, { severity, code, message, span, suggestion }: Diagnostic): Published {
  const common = {
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'gcl',
    code,
    message: suggestion ? `${message}\n${suggestion}` : message,
  };
  if (span === undefined) return { ...common, range: rangeOf({ source: analysis.source, start: 0, end: 0 }) };
  if (span.source.path === analysis.source.path) return { ...common, range: rangeOf(span) };
  return {
    ...common,
    range: rangeOf(importOf(analysis, span)),
    message: `${basename(span.source.path)}:${positionOf(span).line}: ${common.message}`,
    relatedInformation: [{ location: locationOf(span), message }],
  };
}

export function diagnosticsOf(analysis: Analysis): Published[] {
  return analysis.diagnostics.map((diagnostic) => publishable(analysis, diagnostic));
}

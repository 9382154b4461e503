import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { installedPath } from '../../check/installation.js';
import type { PageData } from './page-data.js';

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Cpath d='M6 2 2 8l4 6m4-12 4 6-4 6' fill='none' stroke='%233b7dd8' stroke-width='2'/%3E%3C/svg%3E";

/**
 * The whole page. Its policy lets nothing run or load but its own script and style sheet, and only the explorer may
 * talk to its server. A user's text is nowhere in it but in the JSON, which has no `<`.
 */
export function documentOf(data: PageData): string {
  const [script, style] = ['page.js', 'page.css'].map((name) => readFileSync(installedPath('dist', name), 'utf8'));
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'img-src data:',
    ...(data.kind === 'explorer' ? ["connect-src 'self'"] : []),
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>gcl</title>
<link rel="icon" href="${ICON}">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<div id="page"></div>
<script id="data" type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { chromium } from 'playwright-core';
import { findProgram } from '../programs.js';

export const LOST_UPDATE = `var x: 0..2
var finished: array [0..1] of bool

fair process Adder[p in 0..1]
  var seen: 0..2
begin
  read: << seen := x >>;
  write: << x := seen + 1; finished[p] := true >>
end

invariant NoLostUpdate: (forall p in 0..1: finished[p]) => x = 2
`;

/** A folder that is removed when the file's tests end, and a way to write into it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'gcl-web-'));
  after(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  return { folder, write };
}

/** The browser's path in the variable CHROMIUM, or else its name on PATH. */
export const CHROMIUM =
  process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].find(findProgram) ?? 'chromium';

/** Starts the browser, if there is one. It is closed when the file's tests end. */
export async function launch() {
  const executablePath = findProgram(CHROMIUM);
  if (!executablePath) return undefined;
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  after(() => browser.close());
  return browser;
}

/** `trouble` collects exceptions and the console's errors, among them each breach of the page's policy. */
export async function visit(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const trouble = [];
  const requests = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(url);
  const texts = (selector) => page.locator(selector).allTextContents();
  return { page, trouble, requests, texts };
}

import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { installedPath } from '../../src/check/installation.js';
import { format } from '../../src/syntax/format/format.js';
import { bundledSpecs, EVERY_CONSTRUCT, sourceOf } from '../syntax/support.js';
import { assertColours } from './colours.js';

await oniguruma.loadWASM(readFileSync(installedPath('node_modules/vscode-oniguruma/release/onig.wasm')).buffer);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(installedPath('grammar/gcl.tmLanguage.json'), 'utf8')),
}).loadGrammar('source.gcl');

const CLASSES = {
  comment: /^comment/,
  string: /^string/,
  number: /^constant.numeric/,
  keyword: /^(keyword|storage|constant)/,
  name: /^/,
};

function check(source) {
  let state = textmate.INITIAL;
  const lines = source.text.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens;
  });
  assertColours(source, (line, prefix) => {
    const { scopes } = lines[line - 1].find(({ endIndex }) => endIndex > prefix.length);
    return Object.keys(CLASSES).find((name) => CLASSES[name].test(scopes.at(-1)));
  });
}

it('the TextMate grammar colours every construct as the parser reads it', () => {
  for (const symbols of ['ascii', 'unicode']) check(sourceOf(format(sourceOf(EVERY_CONSTRUCT), symbols).text));
});

it('the TextMate grammar colours the bundled specs as the parser reads them', () => bundledSpecs().forEach(check));

import fc from 'fast-check';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { analyse } from '../../src/lsp/analysis.js';
import { completions } from '../../src/lsp/completion.js';
import { definition } from '../../src/lsp/definition.js';
import { diagnosticsOf } from '../../src/lsp/diagnostics.js';
import { formatting } from '../../src/lsp/formatting.js';
import { hover } from '../../src/lsp/hover.js';
import { lenses } from '../../src/lsp/lenses.js';
import { outline } from '../../src/lsp/outline.js';
import { quickFixes } from '../../src/lsp/quick-fixes.js';
import { highlights, references } from '../../src/lsp/references.js';
import { rename } from '../../src/lsp/rename.js';
import { restingPoints } from '../../src/lsp/resting-points.js';
import { LEGEND, semanticTokens } from '../../src/lsp/semantic-tokens.js';
import { bundledSpecs, EVERY_CONSTRUCT, mutationsOf } from '../syntax/support.js';
import { edited, editing } from './editor.js';

const SPEC = `const N = 1 + 2  // the *workers*
type Pair = record left, right: bool end
type Other = record far: bool end
var x: 0..N
var pairs: array [0..1] of Pair
process P[p in 1..N]
  var seen: 0..N
begin
  start: ⟨ seen := x ⟩;
  seen := 0;
  await x = 0
end
process Q
  var own: bool
begin
  idle: skip
end
invariant Low: x <= N
scenario Two with N = 2
`;

/** The spec with one piece replaced by one that holds the cursor. */
const at = (piece, marked) => editing(SPEC.replace(piece, marked));

describe('diagnostics', () => {
  it('have UTF-16 positions, a code and the suggestion', () => {
    const [found, ...more] = diagnosticsOf(editing('var flag: bool\r\ninvariant 𝑥: flga').analysis);
    assert.deepEqual(
      [found.range, found.code, more],
      [{ start: { line: 1, character: 14 }, end: { line: 1, character: 18 } }, 'unknown-name', []],
    );
    assert.match(found.message, /flag/);
  });

  it("show an imported file's error at the import, until the editor has mended it", () => {
    const { analysis, workspace, path, placeOf } = editing('\nimport "lib.gcl"', {
      'lib.gcl': 'var x: bool\nvar y bool',
    });
    const [found] = diagnosticsOf(analysis);
    assert.deepEqual([found.range.start.line, placeOf(found.relatedInformation[0].location)], [1, 'lib.gcl:2:7']);
    workspace.update(join(path, '../lib.gcl'), 'var x: bool');
    assert.deepEqual(
      diagnosticsOf(workspace.analysisOf(path)).filter(({ severity }) => severity === 1),
      [],
    );
  });

  it('have quick fixes', () => {
    const { analysis, offset } = at('seen := 0', 'seen ¦= 0');
    const [action] = quickFixes(analysis, offset, offset);
    assert.equal(edited(analysis.source.text, Object.values(action.edit.changes)[0]), SPEC);
    assert.deepEqual(quickFixes(analysis, 0, 0), []);
  });

  it('do not wait for a constant that takes for ever', () => {
    const text = 'def fib(n: int): int = if n < 2 then n else fib(n - 1) + fib(n - 2)\nconst N = fib(70)\nvar x: 0..N';
    assert.equal(editing(text).analysis.diagnostics.length, 1);
    assert.deepEqual(editing(SPEC).analysis.diagnostics, []);
  });
});

it("hover gives a constant's value and its comment, and a variable's type", () => {
  const shown = ({ analysis, offset }) => hover(analysis, offset).contents.value;
  assert.equal(shown(at('<= N', '<= ¦N')), '```gcl\nN = 3\n```\n\nconstant\n\nthe \\*workers\\*');
  assert.equal(shown(at('seen := 0', 'se¦en := 0')), '```gcl\nseen: 0..3\n```\n\nprivate variable of `P`');
});

describe('across imports', () => {
  const files = {
    'lib/a.gcl': 'var flag: bool',
    'middle.gcl': 'import "lib/a.gcl"',
    'far.gcl': 'import "middle.gcl"\ninit flag',
    'unrelated.gcl': 'var flag: bool // not a.gcl',
  };
  const main = 'import "lib/a.gcl"\ninvariant I: fl¦ag or flag';

  it('definition finds a name and a file', () => {
    for (const [text, place] of [
      [main, 'lib/a.gcl:1:5'],
      ['import "li¦b/a.gcl"', 'lib/a.gcl:1:1'],
    ]) {
      const { analysis, offset, placeOf } = editing(text, files);
      assert.equal(placeOf(definition(analysis, offset)), place);
    }
  });

  it('references include files that are not open', () => {
    const { workspace, analysis, offset, placeOf } = editing(main, files);
    assert.deepEqual(references(workspace, analysis, offset, false).map(placeOf).sort(), [
      'far.gcl:2:6',
      'main.gcl:2:14',
      'main.gcl:2:22',
    ]);
    assert.equal(highlights(analysis, offset).length, 2);
  });

  it('rename edits them all', () => {
    const { workspace, analysis, offset, nameOf } = editing(main, files);
    const texts = { ...files, 'main.gcl': analysis.source.text };
    const { changes } = rename(workspace, analysis, offset, 'up');
    assert.deepEqual(
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [nameOf(uri), edited(texts[nameOf(uri)], edits)]),
      ),
      {
        'lib/a.gcl': 'var up: bool',
        'far.gcl': 'import "middle.gcl"\ninit up',
        'main.gcl': 'import "lib/a.gcl"\ninvariant I: up or up',
      },
    );
  });
});

it('rename refuses what would break the spec or change its meaning', () => {
  const text = 'var ¦x, y: 0..1\ninvariant I: forall k in 0..1: x <= k + y';
  for (const [marked, name] of [
    [text, 'od'],
    [text, 'a b'],
    [text, '7'],
    [text, 'y'],
    [text, 'k'],
    [`${text} +`, 'z'],
  ]) {
    const { workspace, analysis, offset } = editing(marked);
    assert.throws(() => rename(workspace, analysis, offset, name), { code: -32803 }, name);
  }
});

describe('completion, in a text that does not parse yet', () => {
  const offered = ({ analysis, offset }) => completions(analysis, offset).map(({ label }) => label);

  it('offers what is in scope', () => {
    const inP = offered(at('seen := 0', 'seen := ¦'));
    assert.deepEqual(
      ['seen', 'p', 'x', 'N', 'forall', 'max', 'own', 'start', 'left'].filter((name) => !inP.includes(name)),
      ['own', 'start', 'left'],
    );
  });

  it('offers places, variables and fields', () => {
    assert.deepEqual(offered(at('x <= N', 'P[1]@¦')), ['start', 'done']);
    assert.deepEqual(offered(at('x <= N', 'Q@{done, i¦}')), ['idle', 'done']);
    assert.deepEqual(offered(at('x <= N', 'Q.¦')), ['own']);
    assert.deepEqual(offered(at('x <= N', 'pairs[x].¦')), ['left', 'right']);
    assert.deepEqual(offered(at('seen := 0', 'goto ¦')), ['start']);
  });

  it('is silent in a comment', () => assert.deepEqual(offered(at('*workers*', 'x.¦')), []));
});

it('the outline nests, and survives an error', () => {
  const flat = (symbols) =>
    symbols.map(({ name, children }) => (children.length ? `${name}(${flat(children)})` : name)).join(' ');
  assert.equal(
    flat(outline(at('seen := 0', 'seen + (').analysis)),
    'N Pair(left right) Other(far) x pairs P(seen start) Q(own idle) Low Two',
  );
});

it('formatting edits only the lines that change, and only a text that parses', () => {
  const { analysis } = at('seen := 0', 'seen:=0');
  const edits = formatting(analysis);
  assert.deepEqual(
    [edited(analysis.source.text, edits), edits[0].range.start.line, edits[0].range.end.line],
    [SPEC, 9, 10],
  );
  assert.deepEqual(formatting(at('seen := 0', 'seen:=').analysis), []);
});

it('semantic tokens tell shared variables from private ones', () => {
  const { data } = semanticTokens(editing(SPEC).analysis);
  const shared = [];
  for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
    [line, column] = [line + data[index], data[index + 1] + (data[index] ? 0 : column)];
    const isShared = data[index + 4] & (1 << LEGEND.tokenModifiers.indexOf('shared'));
    if (isShared) shared.push(SPEC.split('\n')[line].slice(column, column + data[index + 2]));
  }
  assert.deepEqual(shared, ['x', 'pairs', 'x', 'x', 'x']);
});

it('a hint marks each resting point, and no private work', () => {
  const hints = restingPoints(editing(SPEC).analysis, 0, SPEC.length);
  assert.deepEqual(
    hints.map(({ position }) => position.line + 1),
    [9, 11, 12, 16, 17],
  );
});

it('a lens stands over each scenario', () => {
  assert.deepEqual(
    lenses(editing(SPEC).analysis, 'run').map(({ range, command }) => [range.start.line, command.arguments[1]]),
    [[18, 'Two']],
  );
});

it('every feature answers on any mutation of a spec', () => {
  const texts = [
    SPEC,
    EVERY_CONSTRUCT,
    ...bundledSpecs()
      .map(({ text }) => text)
      .filter((text) => text.length < 5000),
  ];
  const property = fc.property(mutationsOf(texts), fc.nat(), (text, place) => {
    const analysis = analyse({ path: 'untitled:1', text });
    for (const feature of [diagnosticsOf, outline, formatting, semanticTokens]) assert.ok(feature(analysis));
    for (const feature of [hover, definition, highlights, completions]) feature(analysis, place % (text.length + 1));
    for (const feature of [quickFixes, restingPoints]) assert.ok(feature(analysis, 0, text.length));
  });
  fc.assert(property, { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 150) });
});

import railroad from 'railroad-diagrams';
import { rules, type Term } from './rules.js';

const STYLE = `
body { font-family: system-ui, sans-serif; margin: 2rem; color: #222; background: #fff }
h2 { font: bold 1rem monospace; margin: 1.5rem 0 0 }
path { stroke: #444; stroke-width: 1.5; fill: none }
rect { stroke: #444; stroke-width: 1.5; fill: #eef3fb }
rect[rx] { fill: #fdf3d8 }
text { font: 14px monospace; text-anchor: middle }`;

function draw(term: Term): object {
  switch (term.kind) {
    case 'token':
      return railroad.Terminal(term.name.replaceAll('"', ''));
    case 'rule':
      return railroad.NonTerminal(term.name);
    case 'sequence':
      return railroad.Sequence(...term.parts.map(draw));
    case 'choice':
      return railroad.Choice(0, ...term.parts.map(draw));
    case 'option':
      return railroad.Optional(draw(term.body));
    case 'repetition':
      return railroad.ZeroOrMore(draw(term.body));
  }
}

/** The box of a rule leads to its diagram. */
function linked(svg: string): string {
  return svg.replace(/<rect (?![^>]*rx=)[^>]*><\/rect><text [^>]*>(\w+)<\/text>/g, '<a href="#$1">$&</a>');
}

export function railroadPage(): string {
  const sections = rules().map(({ name, body }) => {
    const svg = String(railroad.Diagram(draw(body))).replaceAll('\n', '');
    return `<h2 id="${name}">${name}</h2>\n${linked(svg)}`;
  });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>The grammar of .gcl files</title>
<style>${STYLE}
</style>
<h1>The grammar of .gcl files</h1>
<p>Generated from the parser. <a href="gcl.ebnf">gcl.ebnf</a> adds the precedence of the operators and a few side conditions.</p>
${sections.join('\n')}
</html>
`;
}

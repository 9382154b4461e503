import { bindings, environmentOf, evaluate, holds, type Environment, type State } from '../../core/evaluate.js';
import type { Expr } from '../../core/expression.js';
import { LimitExceeded } from '../../core/limits.js';
import { RuntimeError } from '../../core/runtime-error.js';
import { showValue } from '../../core/show-value.js';
import { textOf } from '../../core/source.js';
import type { Figure, Picture } from '../../ir/property.js';
import { colourOf, stylesOf } from './looks.js';
import type { Drawing, EdgeShape, Look, MarkShape, NodeShape } from './page-data.js';

const MAX_SHAPES = 2000;

/** One figure with values for its binders. */
interface Shape {
  readonly kind: Figure['kind'];
  readonly operands: readonly string[];
  readonly look: Look;
  readonly legend: Drawing['legend'];
}

/** What a picture shows of one state. docs/pictures.md gives the rules. */
export function draw(picture: Picture, state: State): Drawing {
  const nodes = new Map<string, NodeShape>();
  const edges: EdgeShape[] = [];
  const marks: MarkShape[] = [];
  const shapes = shapesOf(picture, state);
  for (const { kind, operands, look } of shapes) {
    const [first, second] = operands;
    if (kind === 'edge') edges.push({ ...look, from: first, to: second });
    else if (kind === 'mark') marks.push({ ...look, label: `${first} ${look.label ?? ''}`.trim(), at: second });
    else nodes.set(first, { id: first, ...overlaid(nodes.get(first), look) });
  }
  for (const id of edges.flatMap(({ from, to }) => [from, to])) if (!nodes.has(id)) nodes.set(id, { id, styles: [] });
  const legend = new Map(shapes.flatMap((shape) => shape.legend).map((entry) => [JSON.stringify(entry), entry]));
  return {
    nodes: [...nodes.values()],
    edges,
    marks: marks.filter(({ at }) => nodes.has(at)),
    legend: [...legend.values()],
  };
}

function overlaid(under: Look | undefined, over: Look): Look {
  const styles = [...new Set([...(under?.styles ?? []), ...over.styles])];
  return { colour: over.colour ?? under?.colour, styles, label: over.label ?? under?.label };
}

function shapesOf(picture: Picture, state: State): Shape[] {
  const shapes: Shape[] = [];
  for (const figure of picture.figures) {
    unlessFailing(() => {
      for (const env of bindings(figure.binders, environmentOf(state))) {
        if (shapes.length === MAX_SHAPES) return;
        unlessFailing(() => shapes.push(...shapeOf(figure, env)));
      }
    });
  }
  return shapes;
}

function unlessFailing(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof RuntimeError || error instanceof LimitExceeded)) throw error;
  }
}

function shapeOf(figure: Figure, env: Environment): Shape[] {
  if (figure.where && !holds(figure.where, env)) return [];
  const shown = (expr: Expr | undefined): string | undefined => {
    const value = expr ? evaluate(expr, env) : null;
    return expr && value !== null ? showValue(value, expr.type) : undefined;
  };
  const operands = figure.operands.map(shown);
  if (!operands.every((operand) => operand !== undefined)) return [];
  const { attributes } = figure;
  const [colourName, styleName, label] = [attributes.colour, attributes.style, attributes.label].map(shown);
  const colour = colourName && attributes.colour && colourOf(colourName, attributes.colour.type);
  const styles = stylesOf(styleName ?? '');
  const legend = [
    ...(colour ? [{ colour, styles: [], label: meaning(attributes.colour, colourName, figure, env) }] : []),
    ...(styleName && styles.length > 0 ? [{ styles, label: meaning(attributes.style, styleName, figure, env) }] : []),
  ];
  return [
    { kind: figure.kind, operands, look: { colour, styles, label }, legend: figure.kind === 'node' ? legend : [] },
  ];
}

/** What a colour or a style stands for, in the spec's own words. */
function meaning(attribute: Expr | undefined, name: string, { where }: Figure, env: Environment): string {
  const source = (expr: Expr): string => textOf(expr.span).replace(/\s+/g, ' ');
  if (attribute?.type.kind === 'bool') return `${name === 'true' ? '' : 'not '}${source(attribute)}`;
  let choice = attribute;
  while (choice?.kind === 'if' && !holds(choice.condition, env)) choice = choice.otherwise;
  const condition = choice?.kind === 'if' ? choice.condition : where;
  return condition ? `${name}: ${source(condition)}` : name;
}

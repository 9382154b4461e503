import type * as tree from '../syntax/tree.js';
import { binding } from './binders.js';
import type { Figure, Picture } from './checked.js';
import type { Context } from './context.js';
import { observing } from './effects.js';
import { checkCondition, checkExpression, checkExpressions } from './expressions.js';
import { checkEach } from './problems.js';
import { reportDuplicate } from './scope.js';

export function checkPicture(outer: Context, node: tree.OfKind<tree.Declaration, 'picture'>): Picture {
  const context: Context = { ...outer, strings: { kind: 'enum', name: 'string', values: [] } };
  const figures = checkEach(node.figures, (figure) => observing(context, (inner) => checkFigure(inner, figure)));
  return { name: node.name.text, figures };
}

function checkFigure(outer: Context, node: tree.Figure): Figure {
  const { binders, body } = binding(outer, node, (context) => ({
    operands: checkExpressions(context, operandsOf(node)),
    attributes: checkEach(node.attributes, (attribute) => {
      const { key, value, span } = attribute;
      const first = node.attributes.find((other) => other.key === key);
      if (first && first !== attribute) reportDuplicate(context, { text: key, span }, first.span);
      return { key, value: checkExpression(context, value) };
    }),
    where: node.where && checkCondition(context, node.where),
  }));
  return { kind: node.kind, binders, ...body };
}

function operandsOf(shape: tree.FigureShape): tree.Expression[] {
  if (shape.kind === 'node') return [shape.node];
  return shape.kind === 'edge' ? [shape.from, shape.to] : [shape.mark, shape.at];
}

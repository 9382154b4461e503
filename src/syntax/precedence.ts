import type { Diagnostic } from '../core/diagnostic.js';
import type { Span } from '../core/source.js';
import { syntaxError } from './lexical-errors.js';
import { spanning } from './tokens.js';
import type { BinaryOperator, Expression, Ordering, UnaryOperator } from './tree.js';
import { isOneOf } from './vocabulary.js';

export type Level =
  | { readonly binds: 'prefix'; readonly operators: readonly UnaryOperator[] }
  | { readonly binds: 'left' | 'right' | 'relation'; readonly operators: readonly BinaryOperator[] };

/** Loosest first. */
export const LEVELS: readonly Level[] = [
  { binds: 'right', operators: ['~>'] },
  { binds: 'left', operators: ['<=>'] },
  { binds: 'right', operators: ['=>'] },
  { binds: 'right', operators: ['until'] },
  { binds: 'left', operators: ['or'] },
  { binds: 'left', operators: ['and'] },
  { binds: 'prefix', operators: ['not', 'always', 'eventually'] },
  { binds: 'relation', operators: ['=', '!=', '<', '<=', '>', '>=', 'in', 'notin', 'subseteq'] },
  { binds: 'left', operators: ['union', 'minus', '++'] },
  { binds: 'left', operators: ['inter'] },
  { binds: 'left', operators: ['..'] },
  { binds: 'left', operators: ['+', '-'] },
  { binds: 'left', operators: ['*', 'div', 'mod'] },
  { binds: 'prefix', operators: ['-', '#'] },
];

export const PREFIX_OPERATORS = LEVELS.flatMap((level) => (level.binds === 'prefix' ? level.operators : []));
export const INFIX_OPERATORS = LEVELS.flatMap((level) => (level.binds === 'prefix' ? [] : level.operators));

export function levelOf(operator: string, position: 'prefix' | 'infix'): number {
  return LEVELS.findIndex(
    ({ binds, operators }) => (binds === 'prefix') === (position === 'prefix') && isOneOf(operator, operators),
  );
}

interface Operator<Kind> {
  readonly kind: Kind;
  readonly span: Span;
}

/** An operand with the operators written before it. */
export interface Term {
  readonly infix?: Operator<BinaryOperator>;
  readonly prefixes: readonly Operator<UnaryOperator>[];
  readonly operand: Expression;
}

interface Pending {
  readonly level: number;
  /** Applies the operator to its last operand. */
  readonly apply: (operand: Expression) => Expression;
  /** What a relation has so far, which a further ordering adds to. */
  readonly chain?: { readonly operators: BinaryOperator[]; readonly operands: Expression[] };
}

function isOrdering(operator: BinaryOperator): boolean {
  return isOneOf(operator, ['<', '<=', '>', '>=']);
}

function pendingPrefix({ kind, span }: Operator<UnaryOperator>): Pending {
  const apply = (operand: Expression): Expression => ({
    kind: 'unary',
    operator: kind,
    operand,
    span: spanning(span, operand.span),
  });
  return { level: levelOf(kind, 'prefix'), apply };
}

function pendingInfix(left: Expression, operator: BinaryOperator, level: number): Pending {
  const chain = LEVELS[level].binds === 'relation' ? { operators: [operator], operands: [left] } : undefined;
  const apply = (right: Expression): Expression => {
    const span = spanning(left.span, right.span);
    if (chain === undefined || chain.operators.length === 1) return { kind: 'binary', operator, left, right, span };
    return { kind: 'chain', operators: chain.operators as Ordering[], operands: [...chain.operands, right], span };
  };
  return { level, apply, chain };
}

/** Groups a row of terms by precedence. It keeps its own stack, so a row of any length is safe. */
export function group(terms: readonly Term[], report: (diagnostic: Diagnostic) => void): Expression {
  const stack: Pending[] = [];
  let current = terms[0].operand;
  const applyFrom = (level: number): void => {
    for (let top = stack.at(-1); top !== undefined && top.level >= level; top = stack.at(-1)) {
      current = top.apply(current);
      stack.pop();
    }
  };
  const pushInfix = ({ kind, span }: Operator<BinaryOperator>): void => {
    const level = levelOf(kind, 'infix');
    applyFrom(LEVELS[level].binds === 'left' ? level : level + 1);
    const chain = stack.at(-1)?.level === level ? stack.at(-1)?.chain : undefined;
    if (chain && isOrdering(kind) && isOrdering(chain.operators[0])) {
      chain.operators.push(kind);
      chain.operands.push(current);
      return;
    }
    if (chain) {
      const message = `\`${kind}\` cannot follow \`${chain.operators[0]}\`: only \`<\`, \`<=\`, \`>\` and \`>=\` chain`;
      report(syntaxError('chained-relation', span, message, 'join the comparisons with `and`, or add parentheses'));
      applyFrom(level);
    }
    stack.push(pendingInfix(current, kind, level));
  };
  for (const { infix, prefixes, operand } of terms) {
    if (infix) pushInfix(infix);
    for (const prefix of prefixes) stack.push(pendingPrefix(prefix));
    current = operand;
  }
  applyFrom(0);
  return current;
}

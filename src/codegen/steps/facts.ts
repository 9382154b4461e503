import type { Variable } from '../../core/expression.js';
import { expressionsOf } from '../../ir/analysis/walk.js';
import { blocksOf, rootOf, type Block, type Statement } from '../../ir/statement.js';
import { weightOf } from '../expressions/facts.js';

/** What the compiler needs to know of a statement or a block. */
export interface Facts {
  readonly writes: ReadonlySet<Variable>;
  /** The labels of its exits to enclosing scopes, with repeats. */
  readonly exits: readonly number[];
  /** Control may reach its end. */
  readonly completes: boolean;
  readonly chooses: boolean;
  /** It has a `choose`, or guards that may overlap. */
  readonly branches: boolean;
  readonly loops: boolean;
  readonly hasMark: boolean;
  readonly weight: number;
}

const known = new WeakMap<Statement | Block, Facts>();

export function factsOf(code: Statement | Block): Facts {
  let facts = known.get(code);
  if (!facts) known.set(code, (facts = 'kind' in code ? ofStatement(code) : ofBlock(code)));
  return facts;
}

function combine(parts: readonly Facts[], completes: boolean): Facts {
  return {
    writes: new Set(parts.flatMap((part) => [...part.writes])),
    exits: parts.flatMap((part) => part.exits),
    completes,
    chooses: parts.some((part) => part.chooses),
    branches: parts.some((part) => part.branches),
    loops: parts.some((part) => part.loops),
    hasMark: parts.some((part) => part.hasMark),
    weight: parts.reduce((sum, part) => sum + part.weight, 0),
  };
}

function ofBlock(block: Block): Facts {
  const parts = block.map(factsOf);
  const last = parts.findIndex((part) => !part.completes);
  return combine(last < 0 ? parts : parts.slice(0, last + 1), last < 0);
}

function ofStatement(statement: Statement): Facts {
  const parts = blocksOf(statement).map(factsOf);
  const inner = combine(parts, parts.length === 0 || parts.some((part) => part.completes));
  const facts = {
    ...inner,
    weight: expressionsOf(statement).reduce((sum, expr) => sum + weightOf(expr), inner.weight + 1),
  };
  switch (statement.kind) {
    case 'assign':
      return { ...facts, writes: new Set(statement.targets.map(rootOf)) };
    case 'choose':
      return { ...facts, chooses: true, branches: true };
    case 'if': {
      const { alternatives } = statement;
      return {
        ...facts,
        branches: facts.branches || alternatives.filter(({ guard }) => guard).length > 1,
        hasMark: facts.hasMark || alternatives.some(({ mark }) => mark !== undefined),
      };
    }
    case 'loop':
      return { ...facts, completes: false, loops: true };
    case 'for':
      return { ...facts, completes: true };
    case 'scope': {
      const exits = facts.exits.filter((label) => label !== statement.label);
      return { ...facts, exits, completes: facts.completes || exits.length < facts.exits.length };
    }
    case 'exit':
      return { ...facts, exits: [statement.label], completes: false };
    case 'rest':
      return { ...facts, completes: false };
    default:
      return facts;
  }
}

import type { Definition, Expr, Local } from '../core/expression.js';
import type { Span } from '../core/source.js';
import type * as tree from '../syntax/tree.js';
import { truth, use } from './build.js';
import { requireArity } from './calls.js';
import type { Context } from './context.js';
import { convert } from './conversion.js';
import { note, type Effects } from './effects.js';
import { checkExpression } from './expressions.js';
import { attempt, checkEach, REPORTED } from './problems.js';
import { declare, declareLocal, nested, type Entry } from './scope.js';
import { checkType } from './types.js';

export interface Def {
  readonly definition: Definition;
  /** In a family, the process's index, which is the definition's first parameter. */
  readonly self?: Local;
  readonly effects: Effects;
  state: 'new' | 'busy' | 'checked' | 'faulty';
  checkBody(): void;
}

export function declareDef(context: Context, node: tree.Def, self?: Local): Entry {
  const entry: Entry = declare(context, node.name, 'def', () => {
    const effects: Effects = new Map();
    const inner = { ...nested(context, node.span), effects };
    const parameters = attempt(() => checkParameters(inner, node.parameters));
    const result = node.type && checkType(context, node.type);
    if (!parameters) throw REPORTED;
    const definition = {
      name: node.name.text,
      parameters: self ? [self, ...parameters] : parameters,
      result,
      body: truth(false, node.body.span),
    };
    const def: Def = {
      definition,
      self,
      effects,
      state: 'new',
      checkBody() {
        if (def.state !== 'new') return;
        def.state = 'busy';
        const body = attempt(() => {
          const expr = checkExpression(inner, node.body);
          return result ? convert(inner, expr, result) : expr;
        });
        def.state = body ? 'checked' : 'faulty';
        if (body) definition.body = body;
        entry.symbol.type = result ?? body?.type;
      },
    };
    return { kind: 'def', def };
  });
  return entry;
}

function checkParameters(context: Context, groups: readonly tree.Parameters[]): Local[] {
  return checkEach(groups, (group) => {
    if (group.byReference) {
      context.problems.report('misplaced-var', 'a def changes nothing, so it has no var parameters', group.span);
    }
    const type = attempt(() => checkType(context, group.type));
    return checkEach(group.names, (name) => declareLocal(context, name, type, 'parameter'));
  }).flat();
}

/** `member` says whose def it is, where that is not the process at hand. */
export function callDef(context: Context, def: Def, given: readonly Expr[], span: Span, member?: Expr): Expr {
  const { definition, self } = def;
  const { name, result } = definition;
  const parameters = definition.parameters.slice(self ? 1 : 0);
  requireArity(context, name, parameters.length, given.length, span);
  const args = checkEach(given, (arg, i) => convert(context, arg, parameters[i].type));
  def.checkBody();
  if (def.state === 'faulty') throw REPORTED;
  if (def.state === 'busy' && !result) {
    const advice = { suggestion: `write def ${name}${parameters.length > 0 ? '(…)' : ''}: TYPE = …` };
    context.problems.fail('untyped-recursion', `${name} uses itself, so it must state its type`, span, advice);
  }
  const subjects = def.state === 'busy' ? [def] : def.effects.keys();
  for (const subject of subjects) note(context.effects, subject, { span, via: name });
  if (self) args.unshift(member ?? use(self, span));
  return { kind: 'call', definition, args, type: result ?? definition.body.type, span };
}

/** A mistake that could be made in the source, and that the tests must notice. */
export interface Fault {
  readonly name: string;
  readonly file: string;
  /** Occurs once in `file`. */
  readonly right: string;
  readonly wrong: string;
  /** The test file that must fail. */
  readonly caughtBy: string;
}

const EXHAUSTIVE = 'test/codegen/exhaustive.test.ts';
const STATE_SET = 'test/engine/state-set.test.ts';
const OUTBOX = 'test/engine/outbox.test.ts';
const FRONTIER = 'test/engine/frontier.test.ts';
const REDUCTIONS = 'test/check/reductions.test.ts';
const BEHAVIOURS = 'test/engine/temporal/behaviours.test.ts';

const CODE_GENERATOR: Fault[] = [
  {
    name: 'div rounds a negative quotient towards zero',
    file: 'src/codegen/values/arithmetic.ts',
    right: 't.sub(whole, t.toI64(negative))',
    wrong: 'whole',
    caughtBy: EXHAUSTIVE,
  },
  {
    name: 'a sequence has an element at its length',
    file: 'src/codegen/values/lists.ts',
    right: 't.ltUnsigned(position, length.term)',
    wrong: 't.ltUnsigned(position, t.add(length.term, 1))',
    caughtBy: EXHAUSTIVE,
  },
  {
    name: 'a multiple assignment reads what it has already stored',
    file: 'src/codegen/steps/assign.ts',
    right: 'targets.length > 1 ? snapshot',
    wrong: 'targets.length > 9 ? snapshot',
    caughtBy: EXHAUSTIVE,
  },
  {
    name: 'an alternative sees the writes of the one before it',
    file: 'src/codegen/steps/branching.ts',
    right: 'overlap ? scope.frame.shared() : scope.frame',
    wrong: 'scope.frame',
    caughtBy: EXHAUSTIVE,
  },
  {
    name: 'a quantifier over a symmetric type stops before a run-time error',
    file: 'src/codegen/expressions/binders.ts',
    right: 'symmetricTypesIn(binder.domain.type).length === 0',
    wrong: 'true',
    caughtBy: EXHAUSTIVE,
  },
  {
    name: 'an invariant counts as passed where only its first word agrees',
    file: 'src/codegen/expressions/passes.ts',
    right: 'const read = Array.from(masks,',
    wrong: 'const read = Array.from([...masks].slice(0, 1),',
    caughtBy: 'test/codegen/model.test.ts',
  },
  {
    name: 'a def remembers its result from another state',
    file: 'src/codegen/expressions/definitions.ts',
    right: "t.eq(t.load('i64', address), stamp)",
    wrong: "t.ne(t.load('i64', address), 0)",
    caughtBy: EXHAUSTIVE,
  },
  {
    name: 'a state whose only step is cut off counts as a deadlock',
    file: 'src/codegen/output.ts',
    right: 'fn.set(this.stopped, 1)',
    wrong: 'fn.set(this.stopped, 0)',
    caughtBy: EXHAUSTIVE,
  },
  {
    name: 'a decided property is no longer watched for run-time errors',
    file: 'src/codegen/checks.ts',
    right: 'mayFail ||= next.uses > 0;',
    wrong: '',
    caughtBy: 'test/check/decided.test.ts',
  },
];

const VISITED_SET: Fault[] = [
  {
    name: 'states with the same tag are taken to be equal',
    file: 'src/engine/kernels/set-kernel.ts',
    right: 't.isZero(differ(fn, this.state(number), input, this.geometry.stateBytes))',
    wrong: 't.TRUE',
    caughtBy: STATE_SET,
  },
  {
    name: 'an empty set takes what lies in its first page for a member',
    file: 'src/engine/kernels/set-kernel.ts',
    right: 't.or(isWrong, t.isZero(before))',
    wrong: 'isWrong',
    caughtBy: STATE_SET,
  },
  {
    name: 'a table that grows forgets its newest state',
    file: 'src/engine/shares/state-set.ts',
    right: '.index(bucketBits, this.count)',
    wrong: '.index(bucketBits, Math.max(0, this.count - 1))',
    caughtBy: STATE_SET,
  },
  {
    name: 'a receipt keeps the marks of an earlier batch',
    file: 'src/engine/kernels/set-kernel.ts',
    right: 'fn.clearBytes(t.i32(Scratch.wasNew), count);',
    wrong: '',
    caughtBy: STATE_SET,
  },
  {
    name: 'the state that finds an outbox full is dropped',
    file: 'src/engine/shares/outbox.ts',
    right: 'return first + refused;',
    wrong: 'return first + refused + 1;',
    caughtBy: OUTBOX,
  },
  {
    name: 'states that found no room count as posted',
    file: 'src/engine/shares/outbox.ts',
    right: 'kernel.forget();\n        return first',
    wrong: 'return first',
    caughtBy: OUTBOX,
  },
  {
    name: 'an empty entry of the recent states passes for the state of all zeros',
    file: 'src/engine/kernels/post-kernel.ts',
    right: 'const entry = this.entryFor(hashOf(fn, t.i32(recent), stateBytes));',
    wrong: 'const entry = t.i32(Post.batch);\n    fn.return();',
    caughtBy: OUTBOX,
  },
  {
    name: 'a level is read from queues that missed the states of a share on disk',
    file: 'src/engine/crew/thread-crew.ts',
    right: ' && this.holdings.every((each) => each.givesReceipts)',
    wrong: '',
    caughtBy: FRONTIER,
  },
  {
    name: 'a queue keeps the claims of an earlier level',
    file: 'src/engine/crew/frontier.ts',
    right: '[whole, emptied(spent)]',
    wrong: '[whole, spent]',
    caughtBy: FRONTIER,
  },
  {
    name: 'on disk, a state that passes the sieve by chance strikes out a new one',
    file: 'src/engine/shares/sieve.ts',
    right: 'if (numbers[i] >= 0) isOld[numbers[i]]',
    wrong: 'isOld[Math.max(0, numbers[i])]',
    caughtBy: 'test/engine/threads.test.ts',
  },
  {
    name: 'a fingerprint covers only the first two words',
    file: 'src/engine/shares/fingerprint.ts',
    right: 'i < words;',
    wrong: 'i < 2;',
    caughtBy: 'test/engine/search.test.ts',
  },
];

const FAIRNESS: Fault[] = [
  {
    name: 'a step that changes nothing meets a fairness condition',
    file: 'src/engine/temporal/fairness.ts',
    right: 'graph.targets[edge] === state ? NONE : ',
    wrong: '',
    caughtBy: BEHAVIOURS,
  },
  {
    name: 'weak fairness is taken for strong',
    file: 'src/engine/temporal/fair-components.ts',
    right: 'this.enablingNodes[condition] === end - start',
    wrong: 'this.enablingNodes[condition] > 0',
    caughtBy: BEHAVIOURS,
  },
  {
    name: 'a component that neglects a strong condition is not searched again',
    file: 'src/engine/temporal/fair-components.ts',
    right: 'tally.isNeglected)) region.add(node);',
    wrong: 'tally.isNeglected)) continue;',
    caughtBy: BEHAVIOURS,
  },
  {
    name: 'a step that leaves a component counts as taken inside it',
    file: 'src/engine/temporal/fair-components.ts',
    right: 'if (this.staysInside(component, node, graph.targets[edge])) ',
    wrong: '',
    caughtBy: BEHAVIOURS,
  },
  {
    name: 'strong fairness is handed to the search as weak',
    file: 'src/check/temporal/exploration.ts',
    right: "strength === 'strong'",
    wrong: 'false',
    caughtBy: 'test/check/docs.test.ts',
  },
  {
    name: 'a given loop is called strongly fair to a process that it disables only at times',
    file: 'src/check/temporal/loop-fairness.ts',
    right: "strength === 'strong' || ",
    wrong: '',
    caughtBy: 'test/check/temporal/loop-fairness.test.ts',
  },
];

const REDUCING: Fault[] = [
  {
    name: 'resetting a dead variable turns a step into a stutter',
    file: 'src/ir/analysis/dead-variables.ts',
    right: '(keepChanges ? (rests.get(point)?.perhaps ?? 0n) : 0n)',
    wrong: '0n',
    caughtBy: REDUCTIONS,
  },
  {
    name: 'a write on one branch kills a variable',
    file: 'src/ir/analysis/flow.ts',
    right: 'surely: a.surely & b.surely',
    wrong: 'surely: a.surely | b.surely',
    caughtBy: REDUCTIONS,
  },
  {
    name: 'a test of where a process rests is applied to the next state',
    file: 'src/ir/analysis/accesses.ts',
    right: '!owner || access.primed',
    wrong: '!owner',
    caughtBy: REDUCTIONS,
  },
  {
    name: 'the reductions overlook the constraints',
    file: 'src/check/reductions.ts',
    right: '...original.constraints,',
    wrong: '',
    caughtBy: REDUCTIONS,
  },
  {
    name: 'symmetry stays on for a loop that can block',
    file: 'src/ir/analysis/loop-order.ts',
    right: 'contains(body, mayBlock)',
    wrong: 'false',
    caughtBy: REDUCTIONS,
  },
  {
    name: 'members with one signature are taken to be interchangeable',
    file: 'src/codegen/symmetry/canonicalizer.ts',
    right: 'if (this.image.unary) return undefined;',
    wrong: 'return undefined;',
    caughtBy: 'test/codegen/symmetry.test.ts',
  },
  {
    name: 'partial order follows a private cycle for ever',
    file: 'src/ir/analysis/partial-order.ts',
    right: 'withoutCycles(candidates, targets)]',
    wrong: 'new Set(candidates)]',
    caughtBy: REDUCTIONS,
  },
  {
    name: 'partial order hurries a move that another process waits on',
    file: 'src/ir/analysis/partial-order.ts',
    right: '!others(process.location, mover.args).some(seesMove) && ',
    wrong: '',
    caughtBy: REDUCTIONS,
  },
  {
    name: "partial order hurries a step that reads another process's location",
    file: 'src/ir/analysis/partial-order.ts',
    right: 'location === variable)) return true;',
    wrong: 'location === variable)) return false;',
    caughtBy: REDUCTIONS,
  },
  {
    name: 'a trace found with partial order is not searched for again',
    file: 'src/check/safety.ts',
    right: 'traced.length === 0',
    wrong: 'traced.length >= 0',
    caughtBy: REDUCTIONS,
  },
];

export const FAULTS: readonly Fault[] = [...CODE_GENERATOR, ...VISITED_SET, ...FAIRNESS, ...REDUCING];

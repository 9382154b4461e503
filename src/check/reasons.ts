/** Why a property is `incomplete`, as a clause. */
export const Reason = {
  firstViolation: 'the run stopped at the first violation',
  maxStates: 'the limit on states was reached',
  maxDepth: 'the limit on depth was reached',
  timeout: 'the time ran out',
  interrupted: 'the run was interrupted',
  runtimeError: 'a run-time error hides some behaviours',
  limit: "an evaluation passed one of the checker's limits",
} as const;

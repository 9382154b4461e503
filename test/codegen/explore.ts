import assert from 'node:assert/strict';
import { compile } from '../../src/codegen/compile.js';
import { instantiate } from '../../src/codegen/instance.js';
import { loadRelation } from '../../src/ir/load.js';

export function compileText(text, options = {}) {
  const { relation, diagnostics } = loadRelation({ path: 'spec.gcl', text });
  assert.ok(relation, diagnostics.map(({ message }) => message).join('\n'));
  const compiled = compile(relation, { properties: relation.properties, ...options });
  return { relation, compiled, model: instantiate(compiled.image) };
}

/** Every state that the generated code reaches, and the checks that fire, with no help from the engine. */
export function explore(text, options = {}) {
  const { model, compiled } = compileText(text, options);
  const states = new Map();
  const add = (words, count) => {
    for (let i = 0; i < count; i++) {
      const state = words.slice(i * model.words, (i + 1) * model.words);
      if (!states.has(state.join())) states.set(state.join(), state);
    }
  };
  const fired = new Set(model.initial(add));
  for (const state of states.values()) {
    const { successors, ends, findings } = model.expand(state, 0, 1);
    for (const { check } of findings) fired.add(check);
    add(successors, ends[0]);
  }
  const packed = [...states.values()];
  return { states: packed.map((state) => compiled.decode(state).toJS()), packed, fired, model };
}

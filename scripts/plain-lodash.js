// Stands in for lodash inside Chevrotain. Its own versions of these would double the time to build the parser: they
// provide for paths, symbols and inherited keys, none of which Chevrotain uses.
export * from 'lodash-es';

export const assign = Object.assign;

export const has = (object, key) => object !== undefined && object !== null && Object.hasOwn(object, key);

export const clone = (value) => (Array.isArray(value) ? value.slice() : { ...value });

export function pickBy(object, isWanted) {
  const picked = {};
  for (const key in object) if (isWanted(object[key])) picked[key] = object[key];
  return picked;
}

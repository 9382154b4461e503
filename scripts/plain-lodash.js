// Stands in for lodash inside Chevrotain. These few take most of the time of building a parser, because lodash provides
// for paths, symbols and inherited keys, none of which Chevrotain uses.
export * from 'lodash-es';

export const assign = Object.assign;

export const has = (object, key) => object !== undefined && object !== null && Object.hasOwn(object, key);

export const clone = (value) => (Array.isArray(value) ? value.slice() : { ...value });

export function pickBy(object, isWanted) {
  const picked = {};
  for (const key in object) if (isWanted(object[key])) picked[key] = object[key];
  return picked;
}

import { inputError } from '../check/faults.js';
import type { Api, Position, Snapshot } from './protocol.js';
import type { Session } from './session.js';

/** Reads the fields of a request, and refuses one that is missing or of the wrong type. */
class Fields {
  private readonly fields: Partial<Record<string, unknown>>;

  constructor(body: string) {
    try {
      this.fields = { ...(JSON.parse(body) as object) };
    } catch {
      throw inputError('bad-option', 'the request is not JSON');
    }
  }

  get position(): Position {
    return { revision: this.integer('revision'), frame: this.integer('frame') };
  }

  integer(name: string): number {
    const value = this.fields[name];
    if (Number.isInteger(value)) return value as number;
    throw inputError('bad-option', `${name} must be an integer`);
  }

  text(name = 'text'): string {
    const value = this.fields[name];
    if (typeof value === 'string') return value;
    throw inputError('bad-option', `${name} must be a string`);
  }
}

type Handler<Reply> = (session: Session, fields: Fields) => Reply | Promise<Reply>;

function changing(change: Handler<void>): Handler<Snapshot> {
  return async (session, fields) => {
    await change(session, fields);
    return session.snapshot();
  };
}

const HANDLERS: { readonly [Name in keyof Api]: Handler<Api[Name]['reply']> } = {
  snapshot: (session) => session.snapshot(),
  prospects: (session, fields) => session.prospects(fields.position),
  take: changing((session, fields) => session.take(fields.position, fields.integer('choice'))),
  start: changing((session, fields) => session.start(fields.position, fields.integer('choice'))),
  cut: changing((session, fields) => session.extend(fields.position, [])),
  evaluate: (session, fields) => session.evaluate(fields.position, fields.text()),
  watch: changing((session, fields) => session.watch(fields.text())),
  search: changing((session, fields) => session.search(fields.position, fields.text())),
  stop: (session) => {
    session.stop();
    return null;
  },
  load: changing((session, fields) => session.load({ path: fields.text('path'), text: fields.text() })),
  save: (session) => session.save(),
};

export function isCall(name: string): name is keyof Api {
  return Object.hasOwn(HANDLERS, name);
}

export async function answer(session: Session, name: keyof Api, body: string): Promise<unknown> {
  return await HANDLERS[name](session, new Fields(body));
}

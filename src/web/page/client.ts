import type { Api, Refusal } from '../protocol.js';

/** Rejects with a message for the user. */
export async function call<Name extends keyof Api>(
  name: Name,
  request: Api[Name]['request'],
): Promise<Api[Name]['reply']> {
  const options = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(request) };
  const response = await fetch(`/api/${name}`, options).catch(() => {
    throw new Error('gcl explore is no longer running');
  });
  const reply: unknown = await response.json();
  if (!response.ok) throw new Error((reply as Refusal).message);
  return reply as Api[Name]['reply'];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

import { Chalk, supportsColor, supportsColorStderr, type ChalkInstance } from 'chalk';

export type Style = ChalkInstance;

export const PLAIN: Style = new Chalk({ level: 0 });

/** Colours where the stream shows them, unless NO_COLOR is set. */
export function styleFor(stream: 'stdout' | 'stderr'): Style {
  const supported = stream === 'stdout' ? supportsColor : supportsColorStderr;
  return supported && !process.env.NO_COLOR ? new Chalk({ level: 1 }) : PLAIN;
}

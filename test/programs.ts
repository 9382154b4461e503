import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { test, type TestFn } from 'node:test';

/** The path of a program, given by its name or its path. */
export function findProgram(program: string) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => resolve(folder, program)).find(existsSync);
}

/** `test`, for tests that run other programs. If one is missing they are skipped, or with GCL_REQUIRE_PROGRAMS fail. */
export function testWith(...programs: string[]): (name: string, body: TestFn) => void {
  const missing = programs.filter((program) => !findProgram(program));
  if (missing.length === 0) return (name, body) => void test(name, body);
  const reason = `needs ${missing.join(' and ')}, which PATH does not have`;
  if (process.env.GCL_REQUIRE_PROGRAMS) throw new Error(`this file ${reason}`);
  return (name) => void test(name, { skip: reason });
}

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The path of a file that ships with the package, found alike from the source and from the bundle. */
export function installedPath(...segments: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  // dist/ has a package.json too, so the licence marks the top.
  while (!existsSync(join(folder, 'LICENSE')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...segments);
}

export function manifest(): { readonly version: string; readonly description: string } {
  return JSON.parse(readFileSync(installedPath('package.json'), 'utf8')) as ReturnType<typeof manifest>;
}

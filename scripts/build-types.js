// Writes the declarations of the library's entry, and of the files that those refer to, into dist/types/.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

rmSync('dist/types', { recursive: true, force: true });
const files = new Set([join('src', 'check', 'index.ts')]);
for (const fileName of files) {
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
  if (diagnostics.length > 0) throw new Error(`${fileName}: ${diagnostics[0].messageText}`);
  const target = join('dist/types', relative('src', fileName)).replace(/\.ts$/, '.d.ts');
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, outputText);
  for (const imported of ts.preProcessFile(outputText).importedFiles) {
    files.add(join(dirname(fileName), imported.fileName.replace(/\.js$/, '.ts')));
  }
}
// The rest of dist/ is CommonJS unless it is named .mjs.
writeFileSync('dist/types/package.json', '{ "type": "module" }\n');

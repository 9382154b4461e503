// Builds the VS Code extension from dist/. A .vsix is a zip of the extension's folder with two manifests beside it.
import { buildSync, type BuildOptions } from 'esbuild';
import { zipSync } from 'fflate';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { installedPath, manifest } from '../../src/check/installation.js';

const { version } = manifest();
const read = (path: string): Buffer => readFileSync(installedPath(path));
const extension = { ...JSON.parse(read('grammar/vscode/manifest.json').toString()), version };

function bundle(entry: string, options: BuildOptions = {}): Uint8Array {
  const target = {
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    mainFields: ['module', 'main'],
  } satisfies BuildOptions;
  return buildSync({
    ...target,
    ...options,
    absWorkingDir: installedPath(),
    entryPoints: [entry],
    bundle: true,
    write: false,
  }).outputFiles[0].contents;
}

/** The `gcl` command as npm would install it, with the packages that `gcl lsp` loads. */
function command(): [string, Uint8Array | string][] {
  const built = readdirSync(installedPath('dist'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    /^(?!types).*\.(m?js|json|css)$/.test(name),
  );
  return [
    ['package.json', JSON.stringify({ type: 'module', version, description: manifest().description })],
    ['LICENSE', read('LICENSE')],
    ...built.map((name): [string, Buffer] => [`dist/${name.replaceAll('\\', '/')}`, read(`dist/${name}`)]),
    ['node_modules/vscode-languageserver/node.js', bundle('vscode-languageserver/node')],
    ['node_modules/vscode-languageserver-textdocument/index.js', bundle('vscode-languageserver-textdocument')],
  ];
}

const contents: [string, Uint8Array | string][] = [
  ['package.json', JSON.stringify(extension, null, 2)],
  ['extension.js', bundle('./grammar/vscode/src/extension.ts', { external: ['vscode'] })],
  ['LICENSE.txt', read('LICENSE')],
  ['gcl.tmLanguage.json', read('grammar/gcl.tmLanguage.json')],
  ...['README.md', 'language-configuration.json', 'snippets.json'].map((name): [string, Buffer] => [
    name,
    read(`grammar/vscode/${name}`),
  ]),
  ...command().map(([name, content]): [string, Uint8Array | string] => [`gcl/${name}`, content]),
];

const packageManifest = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${extension.name}" Version="${version}" Publisher="${extension.publisher}"/>
    <DisplayName>${extension.displayName}</DisplayName>
    <Description>${extension.description}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${extension.engines.vscode}"/></Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
  </Assets>
</PackageManifest>
`;

const endings = new Set(['.vsixmanifest', ...contents.map(([name]) => extname(name)).filter(Boolean)]);
const contentTypes = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${[...endings].map((ending) => `  <Default Extension="${ending}" ContentType="text/plain"/>`).join('\n')}
</Types>
`;

const entries = [
  ['extension.vsixmanifest', packageManifest],
  ['[Content_Types].xml', contentTypes],
  ...contents.map(([name, content]) => [`extension/${name}`, content] as const),
] as const;
const path = process.argv[2] ?? `${extension.name}-${version}.vsix`;
writeFileSync(path, zipSync(Object.fromEntries(entries.map(([name, content]) => [name, Buffer.from(content)]))));
console.log(`wrote ${path}`);

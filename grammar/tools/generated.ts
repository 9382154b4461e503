import { ebnf } from './ebnf.js';
import { railroadPage } from './railroad.js';
import { textMateGrammar } from './textmate.js';
import { vimSyntax } from './vim-syntax.js';

/** The files that are made from the lexer and the parser. */
export const GENERATED = Object.entries({
  'gcl.ebnf': ebnf,
  'railroad.html': railroadPage,
  'gcl.tmLanguage.json': textMateGrammar,
  'vim/syntax/gcl.vim': vimSyntax,
}).map(([name, make]) => ({ name, url: new URL(`../${name}`, import.meta.url), make }));

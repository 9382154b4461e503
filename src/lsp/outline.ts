import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver/node';
import type { Span } from '../core/source.js';
import type { Declaration, Item, Name } from '../syntax/tree.js';
import { childrenOf, type AnyNode } from '../syntax/walk.js';
import type { Analysis } from './analysis.js';
import { rangeOf } from './locations.js';

function entry(
  name: Name,
  kind: SymbolKind,
  detail: string,
  whole: Span,
  children: DocumentSymbol[] = [],
): DocumentSymbol {
  return { name: name.text, kind, detail, range: rangeOf(whole), selectionRange: rangeOf(name.span), children };
}

function labelsIn(node: AnyNode): DocumentSymbol[] {
  const { labels = [] } = node as Partial<Item>;
  return [
    ...labels.map((label) => entry(label, SymbolKind.Key, 'label', label.span)),
    ...childrenOf(node).flatMap(labelsIn),
  ];
}

function entriesOf(node: Declaration): DocumentSymbol[] {
  const { kind, span } = node;
  switch (kind) {
    case 'import':
    case 'condition':
      return [];
    case 'var':
      return node.names.map((name) => entry(name, SymbolKind.Variable, kind, span));
    case 'const':
      return [entry(node.name, SymbolKind.Constant, kind, span)];
    case 'type': {
      const values = node.definition.kind === 'enum' ? node.definition.values : [];
      const fields = node.definition.kind === 'record' ? node.definition.fields.flatMap(({ names }) => names) : [];
      const members = [
        ...values.map((value) => entry(value, SymbolKind.EnumMember, '', value.span)),
        ...fields.map((field) => entry(field, SymbolKind.Field, '', field.span)),
      ];
      return [entry(node.name, values.length > 0 ? SymbolKind.Enum : SymbolKind.Struct, kind, span, members)];
    }
    case 'def':
      return [entry(node.name, SymbolKind.Function, kind, span)];
    case 'procedure':
      return [
        entry(node.name, SymbolKind.Method, kind, span, [...node.variables.flatMap(entriesOf), ...labelsIn(node.body)]),
      ];
    case 'process':
      return [
        entry(node.family.name, SymbolKind.Class, kind, span, [
          ...node.declarations.flatMap(entriesOf),
          ...labelsIn(node.body),
        ]),
      ];
    case 'action':
      return [entry(node.name, SymbolKind.Event, kind, span)];
    case 'property':
      return [entry(node.name, SymbolKind.Boolean, node.keyword, span)];
    case 'bounded':
    case 'refines':
      return [entry(node.name, SymbolKind.Boolean, kind, span)];
    case 'scenario':
    case 'picture':
      return [entry(node.name, SymbolKind.Object, kind, span)];
  }
}

export function outline({ tree }: Analysis): DocumentSymbol[] {
  return tree.declarations.flatMap(entriesOf);
}

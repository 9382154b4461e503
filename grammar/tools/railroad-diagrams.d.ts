declare module 'railroad-diagrams' {
  const railroad: Record<
    'Diagram' | 'Sequence' | 'Choice' | 'Optional' | 'ZeroOrMore' | 'Terminal' | 'NonTerminal',
    (...parts: (object | string | number)[]) => object
  >;
  export default railroad;
}

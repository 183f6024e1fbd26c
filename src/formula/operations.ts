/** The operations of a formula. For `add`, shaders/formula/operations.wgsl defines `formulaAdd`, and so on. */
// prettier-ignore
export type OperationName =
  | 'add' | 'subtract' | 'multiply' | 'divide' | 'power' | 'mod' | 'negate'
  | 'less' | 'atMost' | 'equal' | 'not' | 'choose' | 'min' | 'max' | 'abs' | 'sign' | 'floor' | 'ceil'
  | 'sqrt' | 'exp' | 'log' | 'sin' | 'cos' | 'atan' | 'normalCdf' | 'missing';

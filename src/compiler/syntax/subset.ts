/** Refuses the syntax that only the GPU's own kernels may use. Types and names are checked as they are lowered. */
import { outsideSubset } from '../errors.ts';
import { bodiesOf, mayReturn, type Declaration, type Statement } from './tree.ts';

/** `if (condition) { break; }`, which is the only way out of a loop besides its own test. */
export function isExit(statement: Statement): boolean {
  if (statement.kind !== 'if' || statement.otherwise.length > 0) return false;
  return statement.body.length === 1 && statement.body[0].kind === 'break';
}

function checkStatements(statements: Statement[], inLoop: boolean): void {
  for (const statement of statements) {
    if (inLoop && isExit(statement)) continue;
    if (statement.kind === 'break')
      outsideSubset(statement, 'a break that is not alone in an if at the top of its loop');
    const loops = statement.kind === 'for' || statement.kind === 'loop';
    if (loops && mayReturn(statement)) outsideSubset(statement, 'a return inside a loop');
    for (const body of bodiesOf(statement)) checkStatements(body, loops);
  }
}

export function checkSubset(declarations: Declaration[]): void {
  for (const declaration of declarations) {
    if (declaration.kind === 'struct') continue;
    if (declaration.attributes.length > 0) outsideSubset(declaration, 'an attribute');
    if (declaration.kind === 'fn') checkStatements(declaration.body, false);
    if (declaration.kind === 'let') outsideSubset(declaration, 'a let at the top of a file');
    if (declaration.kind !== 'var') continue;
    const [space] = declaration.space ?? [];
    if (space?.kind !== 'name' || space.name !== 'private')
      outsideSubset(declaration, 'a variable that is not private');
  }
}

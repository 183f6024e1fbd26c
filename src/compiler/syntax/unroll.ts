/**
 * Unrolls the loops that are marked `// unroll` or `// unroll if FLAG`. Indices then become constants, and arrays
 * become registers, which no WGSL compiler promises to do itself.
 */
import { refuse } from '../errors.ts';
import { bodiesOf, contains, type Declaration, type Expression, type For, type Statement } from './tree.ts';

export interface Unrolling {
  /** The most rounds of a loop that stands in no other marked loop, and of one that does. */
  outer: number;
  inner: number;
  /** The most copies of the body of nested loops. */
  copies: number;
  /** Says of a file that its marked loops are unrolled however long they are. */
  whole?(file: string): boolean;
}

/** The constants and the indices of unrolled loops, as the text of their values. */
type Known = Map<string, string>;

const isName = (expression: Expression, name: string): boolean =>
  expression.kind === 'name' && expression.name === name;
const textOf = (expression?: Expression): string => (expression?.kind === 'literal' ? expression.text : '');

/** A break inside an inner loop leaves only that one. */
function breaksOut(statement: Statement): boolean {
  if (statement.kind === 'for' || statement.kind === 'loop') return false;
  return statement.kind === 'break' || bodiesOf(statement).flat().some(breaksOut);
}

/** The index of a marked loop and its number of rounds, which is NaN where the bound is not known. */
function roundsOf(loop: For, known: Known): { index: string; rounds: number } {
  const { start, condition, update } = loop;
  const index = start?.kind === 'var' && textOf(start.value) === '0u' ? start.name : '';
  const counts =
    update?.kind === 'assign' && isName(update.target, index) && update.operator + textOf(update.value) === '+1';
  const compares = condition?.kind === 'binary' && /^<=?$/.test(condition.operator) && isName(condition.left, index);
  const changesIndex = (inner: Statement): boolean => inner.kind === 'assign' && isName(inner.target, index);
  if (!counts || !compares || loop.body.some(breaksOut) || contains(loop, changesIndex)) {
    refuse(loop, 'a loop to unroll must read "for (var i = 0u; i < BOUND; i++)", and must neither break nor change i');
  }
  const { right, operator } = condition;
  const bound = right.kind === 'name' ? known.get(right.name) : textOf(right);
  return { index, rounds: Number(/^(\d+)u$/.exec(bound ?? '')?.[1]) + Number(operator === '<=') };
}

export function unroll(declarations: Declaration[], limits: Unrolling): Declaration[] {
  const visit = (statements: Statement[], known: Known, copies: number, longest: number): Statement[] =>
    statements.map((statement): Statement => {
      const inside = (body: Statement[]): Statement[] => visit(body, known, copies, longest);
      if (statement.kind === 'if')
        return { ...statement, body: inside(statement.body), otherwise: inside(statement.otherwise) };
      if (!('body' in statement)) return statement;
      if (statement.kind !== 'for' || !statement.unroll) return { ...statement, body: inside(statement.body) };
      const { at, body, unroll: mark } = statement;
      const { index, rounds } = roundsOf(statement, known);
      const wanted = !mark.flag || known.get(mark.flag) === 'true' || rounds === 1;
      const short = rounds <= longest && rounds * copies <= limits.copies;
      if (!(wanted && (short || (rounds >= 0 && limits.whole?.(at.file))))) {
        return { ...statement, body: visit(body, new Map(known).set(index, ''), copies, limits.inner) };
      }
      const blocks = Array.from({ length: rounds }, (_, round): Statement => {
        const text = `${round}u`;
        const own = visit(body, new Map(known).set(index, text), copies * rounds, limits.inner);
        const definition: Statement = {
          kind: 'let',
          at,
          name: index,
          attributes: [],
          value: { kind: 'literal', at, text },
        };
        return { kind: 'block', at, body: [definition, ...own] };
      });
      return { kind: 'block', at, body: blocks };
    });
  const constants: Known = new Map(
    declarations.flatMap((one) => (one.kind === 'const' ? [[one.name, textOf(one.value)] as const] : [])),
  );
  return declarations.map((one) =>
    one.kind === 'fn' ? { ...one, body: visit(one.body, constants, 1, limits.outer) } : one,
  );
}

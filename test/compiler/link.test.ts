import { expect, it } from 'vitest';
import { link } from '../../src/compiler/syntax/link.ts';
import { print } from '../../src/compiler/syntax/print.ts';

const names = (parts) => link(parts).declarations.map(({ name }) => name);

it('takes a file once however often it is imported, and once more under another name', () => {
  const parts = [
    { files: ['points/random', 'points/keys'] },
    { files: ['points/random'], rename: ['point', 'padding'] },
  ];
  expect([...link(parts).files].sort()).toEqual(['math/hash', 'points/keys', 'points/random']);
  expect(names(parts).filter((name) => /Token|streamKey/.test(name))).toEqual([
    'streamKey',
    'pointToken',
    'paddingToken',
  ]);
});

it('renames identifiers by their start, capitals too, but not members', () => {
  const part = {
    code: 'fn upDraw() { let x = UP_SIZE + setup + node.upper; }',
    constants: { UP_SIZE: 2 },
    rename: ['up', 'downMove'],
  };
  expect(print(link([part]).declarations)).toMatch(
    /const DOWN_MOVE_SIZE = 2u.*downMoveDraw.*DOWN_MOVE_SIZE \+ setup\) \+ node.upper/s,
  );
});

it('names the place of a missing file and of a name that is declared twice', () => {
  expect(() => names([{ code: '\n// import no/such' }])).toThrow('generated code:2: there is no shaders/no/such.wgsl');
  expect(() => names([{ files: ['points/random', 'points/lhs'] }])).toThrow(
    /^shaders\/points\/lhs.wgsl:\d+: pointToken is already declared, at shaders\/points\/random.wgsl:3$/,
  );
});

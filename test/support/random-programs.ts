/**
 * Random programs in the WGSL subset. Floats stay multiples of 1/8 below 500, so that every operation is exact in both
 * precisions and the results must agree to the bit. Literals pass through functions, because WGSL refuses a constant
 * expression that overflows or divides by 0, and the compiler folds them all the same.
 */

const TYPES = ['u32', 'i32', 'f32', 'bool'];
export const RESULTS = 24;
export const WORDS = Uint32Array.of(7, 0, 0xffffffff, 0x80000000, 12345, 3, 0x9e3779b9, 1);
export const QUADS = Array.from({ length: 16 }, (_, at) => (at * at) / 8 - 9);

const PRELUDE = `
  fn u(x: u32) -> u32 { return x; }
  fn i(x: i32) -> i32 { return x; }
  fn tame(x: f32) -> f32 { return clamp(floor(x * 8.0) * 0.125, -499.0, 499.0); }
  struct Pair { whole: u32, real: f32 }
  var<private> calls: u32 = 3u;
  fn counted(x: bool) -> bool { calls = calls * 5u + 1u; return x; }
  ${TYPES.map((type) => `var<private> ${type}s: array<${type}, 4>;`).join('\n')}`;

/** `integer(n)` gives a random whole number below n. The program's `run()` fills `results`. */
export function randomProgram(integer) {
  const pick = (choices) => choices[integer(choices.length)];
  let [names, functions] = [0, []];

  function leaf(type, scope) {
    const own = scope.filter((variable) => variable.type === type).map(({ name }) => name);
    if (own.length > 0 && integer(3) > 0) return pick(own);
    if (type === 'u32') return pick(['sampleIndex', 'word(u(0u))', `u(${integer(9)}u)`, `u(${integer(2 ** 32)}u)`]);
    if (type === 'i32') return pick([`i(${integer(20) - 10})`, 'i32(word(u(4u)))', '(i32(sampleIndex) - 9)']);
    if (type === 'f32') return pick([`tame(${integer(99) / 8 - 6})`, 'quad(u(1u)).z', '(f32(sampleIndex) * 0.375)']);
    return pick(['(u(1u) > 0u)', '(word(u(1u)) > 0u)', '((sampleIndex & 2u) == 0u)']);
  }

  function expression(type, scope, depth = 3) {
    if (depth === 0 || integer(6) === 0) return leaf(type, scope);
    const of = (wanted = type) => expression(wanted, scope, depth - 1);
    const number = pick(['u32', 'i32', 'f32']);
    const any = [
      () => `select(${of()}, ${of()}, ${of('bool')})`,
      () => `${type}s[${of('u32')} % 4u]`,
      () => {
        const known = functions.filter((one) => one.type === type);
        return known.length > 0 ? `${pick(known).name}(${of('u32')}, ${of('f32')})` : of();
      },
    ];
    const whole = [
      () => `(${of()} ${pick(['+', '-', '*', '/', '&', '|', '^'])} ${of()})`,
      () => `(${of()} ${pick(['<<', '>>'])} ${of('u32')})`,
      () => `${pick(['min', 'max'])}(${of()}, ${of()})`,
      () => `(~${of()})`,
      () => `${type}(${of(pick(TYPES))})`,
    ];
    const own = {
      u32: [
        ...whole,
        () => `(${of()} % ${of()})`,
        () => `reverseBits(${of()})`,
        () => `word(${of()} & 7u)`,
        () => `(vec3u(vec2u(${of()}, ${of()}), 1u) * ${of()}).${pick(['x', 'y', 'zy.x'])}`,
      ],
      i32: [...whole, () => `abs(${of()} >> 1u)`, () => `(-${of()})`, () => `bitcast<i32>(${of('u32')})`],
      f32: [
        () => `tame(${of()} ${pick(['+', '-', '*'])} ${of()})`,
        () => `${pick(['min', 'max'])}(${of()}, ${of()})`,
        () => `${pick(['abs', 'floor', 'ceil', 'round', 'sign', 'saturate', '-'])}(${of()})`,
        () => `f32(${pick([() => `${of('u32')} & 255u`, () => `${of('i32')} >> 24u`, () => of('bool')])()})`,
        () => `quad(${of('u32')} & 3u).${pick([...'xyzw'])}`,
        () => `Pair(${of('u32')}, ${of()}).real`,
      ].map((make) => () => `(${make()})`),
      bool: [
        () => `(${of(number)} ${pick(['<', '<=', '>', '>=', '==', '!='])} ${of(number)})`,
        () => `(${of()} ${pick(['&&', '||', '&', '|', '==', '!='])} ${of()})`,
        () => `(${of()} ${pick(['&&', '||'])} counted(${of()}))`,
        () => `(!${of()})`,
        () => `bool(${of(number)})`,
      ],
    };
    return pick([...any, ...own[type], ...own[type]])();
  }

  function statement(scope, depth, returns) {
    const [type, name] = [pick(TYPES), `v${names++}`];
    const of = (wanted, inner = scope) => expression(wanted, inner);
    const body = (inner = scope, result = returns) => statements(inner, depth - 1, result);
    const counting = [...scope, { name, type: 'u32' }];
    const assignable = scope.filter(({ mutable }) => mutable);
    const simple = [
      () => {
        const [mutable, value] = [integer(3) > 0, of(type)];
        scope.push({ name, type, mutable });
        return `${mutable ? 'var' : 'let'} ${name} = ${value};`;
      },
      () => `${type}s[${of('u32')} % 4u] = ${of(type)};`,
      ...new Array(2).fill(() => {
        const target = pick(assignable);
        return `${target.name} ${target.type === 'u32' ? pick(['=', '+=', '^=']) : '='} ${of(target.type)};`;
      }),
    ];
    const compound = [
      () => `if ${of('bool')} { ${body()} }`,
      () => `if ${of('bool')} { ${body()} } else { ${body()} }`,
      () => (returns ? `if ${of('bool')} { ${body()} return ${of(returns)}; }` : `{ ${body()} }`),
      () => `for (var ${name} = 0u; ${name} < (${of('u32')} & 3u); ${name}++) { ${body(counting, null)} }`,
      () => `for (var ${name} = 0u; ${name} < 2u; ${name}++) { // unroll\n ${body(counting, null)} }`,
      () => {
        const [before, exit, after] = [body(counting, null), of('bool', counting), body(counting, null)];
        if (integer(2)) scope.push({ name, type: 'u32' });
        return `var ${name} = 0u;
          loop { ${before} if ${exit} { break; } ${after} continuing { ${name}++; break if ${name} == 3u; } }`;
      },
    ];
    return pick(depth > 0 ? [...simple, ...compound] : simple)();
  }

  function statements(outer, depth, returns, count = 1 + integer(3)) {
    const scope = [...outer];
    return Array.from({ length: count }, () => statement(scope, depth, returns)).join('\n');
  }

  const texts = TYPES.slice(integer(2), 2 + integer(3)).map((type) => {
    const scope = [
      { name: 'a', type: 'u32' },
      { name: 'b', type: 'f32' },
      { name: 'own', type: 'u32', mutable: true },
    ];
    const body = `var own = a; ${statements(scope, 1, type)} return ${expression(type, scope)};`;
    return [{ name: `${type}Function`, type }, body];
  });
  functions = texts.map(([one]) => one);
  const scope = TYPES.map((type) => ({ name: `${type}Variable`, type, mutable: true }));
  const toWord = {
    u32: (x) => x,
    i32: (x) => `u32(${x})`,
    f32: (x) => `u32(i32(${x} * 8.0))`,
    bool: (x) => `u32(${x})`,
  };
  const results = TYPES.flatMap((type) =>
    [`${type}Variable`, ...[0, 1, 2, 3].map((at) => `${type}s[${at}]`)].map(toWord[type]),
  ).concat('calls', ...['u32', 'i32', 'f32'].map((type) => toWord[type](expression(type, scope))));
  return `${PRELUDE}
    ${texts.map(([{ name, type }, body]) => `fn ${name}(a: u32, b: f32) -> ${type} { ${body} }`).join('\n')}
    fn run() {
      ${scope.map(({ name, type }) => `var ${name} = ${leaf(type, [])};`).join('\n')}
      ${statements(scope, 3, null, 6)}
      ${results.map((result, at) => `results[${at}] = ${result};`).join('\n')}
    }`;
}

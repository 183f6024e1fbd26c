/** WGSL's types as lowering sees them. A vector or a struct is a list of scalars. */
import { refuse, type Place } from '../errors.ts';
import { constant, constantOf, type Type, type Value } from '../program/program.ts';

export interface Shape {
  /** As WGSL writes it, such as `vec3f`. */
  name: string;
  scalars: Type[];
  /** The names of a struct's fields. */
  members?: string[];
}

/**
 * The value of an expression. One that is `abstract` is made of literals without a suffix, and takes the type it meets.
 */
export interface Term {
  shape: Shape;
  values: Value[];
  abstract?: boolean;
}

type Located = { at: Place };

export function shapeOf(type: Type, size = 1): Shape {
  return {
    name: size === 1 ? type : `vec${size}${type === 'bool' ? '<bool>' : type[0]}`,
    scalars: new Array(size).fill(type),
  };
}

/** A scalar or a vector. */
export function termOf(...values: Value[]): Term {
  return { shape: shapeOf(values[0].type, values.length), values };
}

export function abstractTerm(value: number, type: 'i32' | 'f32'): Term {
  return { ...termOf(constant(type, value)), abstract: true };
}

export function literalTerm(text: string, node: Located): Term {
  if (text === 'true' || text === 'false') return termOf(constant('bool', Number(text === 'true')));
  const hexadecimal = /^0x(\w*)\.?(\w*)p([-+]?\d+)(f?)$/.exec(text);
  if (hexadecimal) {
    const [, whole, fraction, exponent, suffix] = hexadecimal;
    const value = parseInt(whole + fraction, 16) * 16 ** -fraction.length * 2 ** Number(exponent);
    return { ...abstractTerm(value, 'f32'), abstract: !suffix };
  }
  const [, digits, suffix] = (text.startsWith('0x') ? /^(.*?)([iu]?)$/ : /^(.*?)([iuf]?)$/).exec(text)!;
  const term = abstractTerm(Number(digits), /^(0x|\d+$)/.test(digits) ? 'i32' : 'f32');
  return suffix ? coerce(term, shapeOf(`${suffix}32` as Type), node) : term;
}

/** The term as one of this shape. Only an abstract term can change its type. */
export function coerce(term: Term, shape: Shape, node: Located): Term {
  const [type] = shape.scalars;
  if (term.abstract && shape.name === type && type !== 'bool' && (type === 'f32' || term.shape.name === 'i32')) {
    const value = constantOf(term.values[0])!;
    const lowest = type === 'u32' ? 0 : -(2 ** 31);
    if (type !== 'f32' && (value < lowest || value >= lowest + 2 ** 32)) refuse(node, `${value} does not fit ${type}`);
    return termOf(constant(type, value));
  }
  return term.shape.name === shape.name ? term : refuse(node, `expected ${shape.name}, but found ${term.shape.name}`);
}

/** What an abstract term becomes where nothing else decides its type. */
export function concrete(term: Term, node: Located): Term {
  return coerce(term, term.shape, node);
}

/** Scalars and vectors that meet in an operation, brought to one type and one size. */
export function unify(terms: Term[], node: Located, wanted?: Type): Value[][] {
  const leader = terms.find(({ abstract }) => !abstract) ?? terms.find(({ shape }) => shape.name === 'f32') ?? terms[0];
  const type = wanted ?? leader.shape.scalars[0];
  const size = Math.max(...terms.map(({ values }) => values.length));
  return terms.map((term) => {
    const { values } = coerce(term, shapeOf(type, term.values.length === 1 ? 1 : size), node);
    return values.length === size ? values : new Array<Value>(size).fill(values[0]);
  });
}

// import math/fraction

// A jump is the map x -> A x + B mod m of several steps. Its five words are A, the fraction A / m, and B. The fraction
// gives the quotient, so that the remainder needs no more than 32 bits. A modulus of 2^32 arrives as 0, which is the
// same in this arithmetic.
fn pointJumped(state: u32, jump: u32) -> u32 {
  let at = 5u * jump;
  let quotient = multiple(state, vec3u(pointJump(at + 1u), pointJump(at + 2u), pointJump(at + 3u))).x;
  let product = state * pointJump(at) - quotient * pointModulus;
  let sum = product + pointJump(at + 4u);
  return select(sum, sum - pointModulus, sum < product || sum >= pointModulus);
}

// The state at which a point starts.
fn pointToken(index: u32) -> vec4u {
  var state = pointStart;
  var jump = 0u;
  for (var rest = index; rest != 0u; rest >>= 1u) {
    state = select(state, pointJumped(state, jump), (rest & 1u) == 1u);
    jump++;
  }
  return vec4u(state);
}

fn pointCoordinate(token: vec4u, axis: u32, dimension: u32) -> u32 {
  return multiple(pointJumped(token.x, POINT_INDEX_BITS + axis), vec3u(pointUnit(0u), pointUnit(1u), pointUnit(2u))).y;
}

// import math/hash
// Coordinates as digits in a prime base below 2^21, with their randomizations.

// The digits of the coordinate in hand, the most significant first.
var<private> digits: array<u32, 32>;

// Mirrors the index about the point: its last digit becomes the first.
fn loadDigits(index: u32, base: u32, count: u32) {
  var rest = index;
  for (var place = 0u; place < count; place++) {
    let quotient = rest / base;
    digits[place] = rest - quotient * base;
    rest = quotient;
  }
}

fn digitProduct(a: u32, b: u32, base: u32) -> u32 {
  return ((((a * (b >> 10u)) % base) << 10u) + a * (b & 1023u)) % base;
}

// From the last digit up, so that each still sees the earlier ones unchanged.
fn scrambleLinearly(base: u32, count: u32, key: u32) {
  for (var left = count; left > 0u; left--) {
    let place = left - 1u;
    let stream = vec2u(key, place);
    var total = digitProduct(digits[place], 1u + multiplyHigh(streamWord(stream, place), base - 1u), base);
    for (var earlier = 0u; earlier < place; earlier++) {
      total += digitProduct(digits[earlier], multiplyHigh(streamWord(stream, earlier), base), base);
    }
    digits[place] = total % base;
  }
}

// floor((digit x 2^32 + value) / base), by long division in steps of 11, 11 and 10 bits.
fn prependDigit(digit: u32, value: u32, base: u32) -> u32 {
  let high = (digit << 11u) | (value >> 21u);
  let first = high / base;
  let middle = ((high - first * base) << 11u) | ((value >> 10u) & 2047u);
  let second = middle / base;
  let low = ((middle - second * base) << 10u) | (value & 1023u);
  return (first << 21u) | (second << 10u) | (low / base);
}

// Randomizes the digits in hand and gives the leading 32 bits of their value. Owen's nested permutations are affine:
// they send any two digits to a uniform pair, which is all that the variance depends on (Matousek 1998).
fn digitsValue(base: u32, count: u32, key: u32) -> u32 {
  if (SCRAMBLE_LINEAR) { scrambleLinearly(base, count, key); }
  if (SCRAMBLE_OWEN || SCRAMBLE_PERMUTE || SCRAMBLE_LINEAR || SCRAMBLE_SHIFT) {
    var prefix = 0u;
    for (var place = 0u; place < count; place++) {
      let digit = digits[place];
      let word = streamWord(vec2u(key, GOLDEN + prefix), place);
      if (SCRAMBLE_OWEN) {
        prefix = prefix * base + digit;
        let scaled = digitProduct(digit, 1u + multiplyHigh(mixBits(word), base - 1u), base);
        digits[place] = (scaled + multiplyHigh(word, base)) % base;
      } else if (SCRAMBLE_PERMUTE) {
        digits[place] = permute(digit, base, word);
      } else {
        digits[place] = (digit + multiplyHigh(word, base)) % base;
      }
    }
  }
  var value = 0u;
  for (var left = count; left > 0u; left--) { value = prependDigit(digits[left - 1u], value, base); }
  return value;
}

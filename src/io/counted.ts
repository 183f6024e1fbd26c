/** Separates the thousands of each number in a text. Digits after a decimal point stay as they are. */
export function withThousands(text: string): string {
  return text.replace(/(?<![.\d])\d{4,}/g, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** A whole number with thousands separated, and its noun if one is given. */
export function counted(count: number, noun?: string): string {
  const digits = withThousands(String(count));
  return noun ? `${digits} ${noun}${count === 1 ? '' : 's'}` : digits;
}

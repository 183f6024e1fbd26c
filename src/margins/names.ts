/** What the risks are called in rows and groups. The page's main thread loads this, so it imports nothing. */
export function riskNames(margins: { name?: string }[]): string[] {
  return margins.map(({ name }, i) => name || `risk ${i + 1}`);
}

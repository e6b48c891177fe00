/** "3, 7, 15.5%" as fractions. A comma with no space after it could be a decimal mark, so where both kinds occur it is refused. */
export function parsePercents(text: string): number[] {
  const parts = text
    .replaceAll('%', ' ')
    .split(/[\s,;]+/)
    .filter(Boolean);
  const percents = parts.map(Number);
  const mixedCommas = /\d,\d/.test(text) && /[\s;]/.test(text.trim());
  if (parts.length === 0 || mixedCommas || percents.some((value) => !(value >= 0 && value <= 100))) {
    throw new Error('Give one percentage from 0 to 100 for each phase, such as 3, 7.5, 15.');
  }
  return percents.map((value) => value / 100);
}

const QUOTED_CHARACTERS = 60;
/** A message that lists a file's columns stops at this many. */
export const COLUMNS_NAMED = 60;

/** A user's text, made short and harmless to a terminal. */
export function quoted(text: string): string {
  const printable = text.slice(0, QUOTED_CHARACTERS).replace(/\p{Cc}/gu, ' ');
  return `"${printable}${text.length > QUOTED_CHARACTERS ? '…' : ''}"`;
}

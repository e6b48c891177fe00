const QUOTED_CHARACTERS = 60;
const LISTED_ITEMS = 40;

/** A user's text, made short and harmless to a terminal. */
export function quoted(text: string): string {
  const printable = text.slice(0, QUOTED_CHARACTERS).replace(/\p{Cc}/gu, ' ');
  return `"${printable}${text.length > QUOTED_CHARACTERS ? '…' : ''}"`;
}

export function listed(items: readonly string[], most: number = LISTED_ITEMS): string {
  const rest = items.length > most ? ` and ${items.length - most} more` : '';
  return items.slice(0, most).join(', ') + rest;
}

export function figure(value: number): string {
  return Math.round(value).toLocaleString('en');
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

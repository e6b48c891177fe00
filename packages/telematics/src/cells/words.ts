import { isUtf8 } from 'node:buffer';

/** Undoes what opening UTF-8 as a Western code page does, which makes `SlÃ¤p` of `Släp`. */
export function repaired(text: string): string {
  return text
    .replace(/^ï»¿/, '')
    .replace(/Ã[„…–œŸ‰˜†]/g, (pair) => 'ÄÅÖÜßÉØÆ'['„…–œŸ‰˜†'.indexOf(pair[1])])
    .replace(/[ÂÃ][\x80-\xbf]/g, (pair) => {
      const bytes = Buffer.from(pair, 'latin1');
      return isUtf8(bytes) ? bytes.toString() : pair;
    });
}

/** The words of a text in lower case and without accents, for matching it against known ones. */
export function plainWords(text: string): string[] {
  const plain = repaired(text).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss');
  return plain.match(/[\p{L}\d]+/gu) ?? [];
}

/** What programs and people write for "no value". */
export function isMissing(text: string): boolean {
  return /^(|-+|[–—?.]|null|\(null\)|nil|none|nan|na|n\/a|n\.a\.|#n\/a|#nv|#saknas!|\\n|undefined)$/i.test(text.trim());
}

/** A text without the quotes, or the `="…"`, with which people keep a spreadsheet from changing it. */
export function unguarded(text: string): string {
  return text
    .trim()
    .replace(/^=?"(.*)"$|^'(.*?)'?$|^[“„‘](.*)[”“’]$/s, '$1$2$3')
    .trim();
}

/** The label of a row that sums up others. */
export function isTotalsLabel(text: string): boolean {
  return /^(grand |sub|del|zwischen|gesamt)?(totals?|totalt|sum|summa|summe|gesamt|insgesamt)\b/i.test(text.trim());
}

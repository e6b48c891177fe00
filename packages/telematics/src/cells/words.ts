import { isUtf8 } from 'node:buffer';
import { stripVTControlCharacters } from 'node:util';

/** Undoes what opening UTF-8 as a Western code page does, which makes `SlÃ¤p` of `Släp`. */
function repaired(text: string): string {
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

/** A name as it was typed, less what saving and pasting add to it. */
export function tidied(text: string): string {
  return unguarded(repaired(stripVTControlCharacters(text)))
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/(?![\u200c\u200d])\p{Cf}/gu, '')
    .trim();
}

/** The same for names that differ only in case, spacing, Unicode form or a final full stop. */
export function nameKey(name: string): string {
  return tidied(name).normalize('NFKC').toLowerCase().replace(/\.$/, '');
}

/** Other code pages, read as Windows-1252, give runs of accents, or signs in the middle of a word. */
export function looksGarbled(name: string): boolean {
  return /[\u00a1-\u00ff]{4}|\p{L}[„†”‡ƒ³¹¿±¶]\p{L}|\p{Ll}[ŠŒŸ]|ƒ.ƒ|\uFFFD/u.test(name);
}

/** A line that only rules off or comments on a table, or gives its columns' units. */
export function isOrnament(cells: readonly string[]): boolean {
  const isUnit = (cell: string): boolean =>
    /^[([]?(|-|%|°|€|deg(rees)?|utc|eur|km|kwh|kwh\/(100 ?)?km)[)\]]?$/i.test(cell.trim());
  return /^(# |```|[-=_+|:\s]+$)/.test(cells.join('')) || cells.every(isUnit);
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

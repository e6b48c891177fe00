import { isUtf8 } from 'node:buffer';
import { plainWords } from '../cells/words.js';
import { decoded, isEncoding } from '../files/encodings.js';
import { headOf } from '../files/head.js';
import type { Document } from '../files/unpack.js';
import { candidatesIn, type Vocabulary } from './headers.js';

/** What the user has said of a file's text. */
export interface TextHints {
  readonly encoding?: string;
  /** Its values are headers that the file is said to have. */
  readonly columns?: Readonly<Record<string, string | undefined>>;
}

const HEAD_BYTES = 2 ** 12;
const LINES_JUDGED = 12;
/** On a tie the earlier wins. The first is what a file is otherwise taken to be in. */
const CODE_PAGES = `windows-1252 windows-1250 iso-8859-2 windows-1257 windows-1254 windows-1251 windows-1253 cp850 cp852
  cp866 koi8-r macintosh gb18030 shift_jis euc-kr big5`.split(/\s+/);

/**
 * The document with its code page: the one that XML declares, else the user's, else the one in which its headers read
 * as known or chosen ones. Bytes alone cannot tell code pages apart, so nothing is guessed from them.
 */
export async function withCodePage(
  document: Document,
  vocabulary: Vocabulary<string>,
  { encoding, columns = {} }: TextHints,
): Promise<Document> {
  if (document.isWorkbook || document.parquet !== undefined) return document;
  const head = await headOf(document, HEAD_BYTES);
  const text = head.toString('latin1');
  const [, declared = ''] = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(text) ?? [];
  if (isEncoding(declared)) return { ...document, encoding: declared };
  if (encoding !== undefined) return { ...document, encoding };
  const lines = Buffer.from(
    text
      .split(/[\r\n]+/)
      .slice(0, LINES_JUDGED)
      .join('\n'),
    'latin1',
  );
  if (isUtf8(lines)) return document;

  const keyOf = (header = ''): string => plainWords(header).join('');
  const chosen = new Set(Object.values(columns).map(keyOf));
  // A sign is no part of a header's key, so a wrong page that made a letter into one could match by chance.
  const isTelling = (cell: string): boolean =>
    /\P{ASCII}/u.test(cell) &&
    !/[^\p{ASCII}\p{L}°]/u.test(cell) &&
    (chosen.has(keyOf(cell)) || Object.keys(candidatesIn([cell], vocabulary)).length > 0);
  const scores = CODE_PAGES.map(
    (page) =>
      decoded(lines, page)
        .split(/[\n\t;,|"]/)
        .filter(isTelling).length,
  );
  const best = scores.indexOf(Math.max(...scores));
  return best === 0 ? document : { ...document, encoding: CODE_PAGES[best] };
}

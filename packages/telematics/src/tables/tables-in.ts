import { headOf } from '../files/head.js';
import { textHeadOf } from '../files/text.js';
import type { Document } from '../files/unpack.js';
import { NotALogError } from '../not-a-log.js';
import { delimitedTable } from './delimited.js';
import { gpxTable } from './gpx.js';
import type { Vocabulary } from './headers.js';
import { jsonTable, withoutCommentLines } from './json.js';
import type { Table } from './table.js';
import { workbookTables } from './workbook.js';

const HEAD_CHARACTERS = 2 ** 15;
const FORMATS = 'CSV, xlsx, JSON or GPX';

/** By their first bytes, in hexadecimal. */
const OTHER_FORMATS: readonly (readonly [magic: RegExp, name: string])[] = [
  [/^d0cf11e0/, 'an old or password-locked Excel file'],
  [/^25504446/, 'a PDF'],
  [/^504b0304/, 'an office document other than xlsx'],
  [/^377abcaf/, 'a 7z archive'],
  [/^52617221/, 'a RAR archive'],
  [/^.{512}007573746172/, 'a tar archive'],
];

/** The tables in a document, whose format is known by its content. `vocabulary` helps to find a text's separator. */
export async function tablesIn(document: Document, vocabulary: Vocabulary<string>): Promise<Table[]> {
  if (document.isWorkbook) return workbookTables(document);
  const magic = (await headOf(document, 512)).toString('hex');
  const other = OTHER_FORMATS.find(([known]) => known.test(magic))?.[1];
  if (other !== undefined) throw new NotALogError(`${document.name} is ${other}; export it as ${FORMATS}.`);

  const head = await textHeadOf(document, HEAD_CHARACTERS);
  const start = withoutCommentLines(head).trimStart();
  if (head.trim() === '' && head.length < HEAD_CHARACTERS) throw new NotALogError(`${document.name} is empty.`);
  if (isBinary(head)) throw new NotALogError(`${document.name} is not a ${FORMATS} file.`);
  if (/^(\{\s*["}]|\[\s*([[{"\]]|$))/.test(start)) return [await jsonTable(document, start)];
  if (/^<[?!\w]/.test(start)) {
    if (/<(\w+:)?gpx[\s>]/i.test(start)) return [await gpxTable(document)];
    if (/^<[?!]|<\/\w+>/.test(start)) {
      throw new NotALogError(`${document.name} is XML or HTML but not GPX; export it as ${FORMATS}.`);
    }
  }
  return [delimitedTable(document, head, vocabulary)];
}

/** About an eighth of random bytes are control codes. A text file may have a few, where it was damaged. */
function isBinary(head: string): boolean {
  const text = head.replace(/\0{16,}(?=[^\0])|(?<=\n)\0+$/g, '');
  return text.replace(/[^\p{Cc}]|\s/gu, '').length > text.length / 20;
}

import { headerWords } from '../tables/headers.js';
import { kmReader } from './distances.js';
import type { Frame } from './frame.js';
import type { Candidates } from './layout.js';

const KM_WORD = '(km|kms|kilomet(er|re)s?|miles|mileage|dist|distance|distanz|strecke|stracka|korning|fahrt(en)?|mil)';

/** Ways in which logbooks split a trip's km: by purpose, by load and by road. Each adds up to the whole trip. */
const SPLITS = [
  `business work company official private personal commute commuting tjanste? arbete arbets(resa|resor) privata? pendling
   dienst(lich)?e? geschafts? geschaftliche? betriebliche? berufliche? arbeitsweg zakelijke? prive woon pro professionnels?
   perso personnels? prives laborale?s? trabajo privados? particular(es)? aziendali lavoro privati sluzbowe prywatne
   erhverv yrkes? tyo(ajo)? yksityis(ajo)?`,
  `loaded laden empty unladen unloaded deadhead revenue lastade? last tomm?a? tomt olastade? beladene? leere? unbeladene?
   voll charge vide cargados? carga vacios? carico vuoto geladen leeg lege onbeladen ladowne puste`,
  'city urban town rural highway motorway stadt land autobahn landstrasse stad landsvag motorvag domestic abroad foreign inland ausland inrikes utrikes',
].map((words) => new RegExp(`^${KM_WORD}?(${words.trim().split(/\s+/).join('|')})${KM_WORD}?$`));
const NOT_KM_WORD =
  /^(h|hr|hours?|time|min|minutes|speed|per|rate|cost|price|eur|sek|kr|odo|odometer|start|end|fuel|l|kg|t|tons?|tonnes?|weight|share|pct|percent|id|no|nr)$/;
/** A total and its parts are rounded separately. */
const ROUNDING_KM = 1;

/**
 * A logbook's column of each trip's whole distance as `km`, and the columns that add up to it as `kmPart`.
 * Several columns remain under `km` only where nothing shows which of them is the whole.
 */
export function kmColumns(frame: Frame, { km: headed = [] }: Candidates): Candidates {
  const words = frame.headers.map(headerWords);
  const kmIn = (column: number): number[] => frame.sample.map(kmReader(frame, column, true).read).map((km) => km ?? 0);
  const isNumeric = (column: number): boolean => kmIn(column).filter(Number.isNaN).length < frame.sample.length / 2;
  const namesKm = (column: number): boolean =>
    words[column].some((word) => new RegExp(`^${KM_WORD}|${KM_WORD}$`).test(word));
  const splits = SPLITS.map((split) => {
    const columns = [...words.keys()].filter(
      (column) =>
        words[column].some((word) => split.test(word)) &&
        !words[column].some((word) => NOT_KM_WORD.test(word)) &&
        !frame.headers[column].includes('%') &&
        isNumeric(column),
    );
    // A bare "Private" may be a tick box, and a bare "Loaded" a weight.
    const isBareKm = (column: number): boolean =>
      split === SPLITS[0] && words[column].length === 1 && !columns.some(namesKm) && kmIn(column).some((km) => km > 1);
    return columns.filter((column) => namesKm(column) || isBareKm(column));
  });
  const kmPart = splits.find(({ length }) => length > 1);
  const km = headed.filter((column) => !splits.flat().includes(column));
  if (kmPart !== undefined) return { km, kmPart };

  // Under other headers, the figures must show how the columns belong together.
  const columns = [...new Set([...km, ...splits.flat()])].filter(isNumeric);
  const values = columns.map(kmIn);
  const rows = frame.sample.map((_, row) => values.map((cells) => cells[row] || 0));
  const sumOf = (cells: readonly number[]): number => cells.reduce((sum, cell) => sum + cell, 0);
  const isTotal = (at: number): boolean => rows.every((cells) => Math.abs(sumOf(cells) - 2 * cells[at]) <= ROUNDING_KM);
  const total = columns.length > 2 ? columns.find((_, at) => isTotal(at)) : undefined;
  if (total !== undefined) return { km: [total] };
  const areExclusive = rows.every((cells) => cells.filter((cell) => cell > 0).length <= 1);
  // A plain "km" that is less than the "private km" beside it is no total, but the other part.
  const isOtherPart = km.length === 1 && columns.length === 2 && rows.some(([it, part]) => part > it + ROUNDING_KM);
  const isSplit = isOtherPart || (areExclusive && values.filter((cells) => cells.some((cell) => cell > 0)).length > 1);
  return isSplit ? { km: [], kmPart: columns } : { km: km.length > 0 ? km : headed };
}

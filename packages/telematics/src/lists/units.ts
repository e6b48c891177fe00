import { plainWords } from '../cells/words.js';

/** Each unit under its one spelling, and the others that people use. A `mil` is the Swedish one of ten km. */
const SPELLINGS: Readonly<Record<string, string>> = {
  km: 'km kms kilometer kilometers kilometre kilometres kilometern',
  mi: 'mi mls mile miles meile meilen millas miglia mijl',
  mil: 'mil',
  // Metres, or millions of euros.
  m: 'm meter meters metre metres',
  wh: 'wh',
  kwh: 'kwh kwhs kwhr',
  mwh: 'mwh',
  mj: 'mj',
  percent: 'percent pct perc procent prozent',
  fraction: 'fraction ratio andel anteil',
  eur: 'eur euro euros',
  cent: 'ct cent cents',
  thousand: 'k t tsd ths thsd thousand thousands tausend tusen tusental milliers 000 1000',
  million: 'mn mm mio mln mill milj million millions millionen miljon miljoner miljoen millones milioni',
};

const CURRENCIES = `sek nok dkk isk usd gbp chf pln czk huf ron bgn cad aud nzd cny rmb jpy inr brl zar kr kronor kroner
  kronen zl zloty kc lei dollar dollars pound pounds francs franken`.split(/\s+/);

/** Units with one spelling. Most fit no figure of a list, and are known so that they are refused, not passed over. */
const OTHER_UNITS =
  `kw mw kva mva w ah mah v gj kj l liter liters litre litres gal gallon gallons mpg mpge kg ton tons tonne tonnes
  lb lbs nm nmi ft feet yd yards h hr hrs hour hours timmar stunden minutes day days dag tag week weeks month months
  manad monat yr year years annum jahr ar bn billion mrd`.split(/\s+/);

const UNITS: ReadonlyMap<string, string> = new Map([
  ...[...CURRENCIES, ...OTHER_UNITS].map((unit) => [unit, unit] as const),
  ...Object.entries(SPELLINGS).flatMap(([unit, words]) => words.split(' ').map((word) => [word, unit] as const)),
]);

/** Words that change neither what a column holds nor its unit. */
const FILLERS = new Set(
  `per pro par por je in i en of x s the gross brutto brut brute bruta bruto lorda nominal nominale nominell gesamt totale totalt installed rated real actual max maximum total
  avg average mean typical est estimate estimated approx ca about electric wltp lfp nmc bol eol new snitt
  ex excl exkl incl inkl vat moms mwst site station truck vehicle charge full soc auto or opt optional`.split(/\s+/),
);

/** Says that a battery's figure is what can be drawn from it, in the languages of the logs' headers. */
const USABLE =
  /^(use?able|net|nett[aeo]|net[ao]|available|nutz|nutzbare?[rs]?|verfugbare?|nyttjbart?|anvandbart?|tillganglig|utile|utilisable|util|utilizable|utilizzabile|bruikba(ar|re)|uzyteczna|uzytkowa|vyuzitelna|brukbar|brugbar|anvendelig|utnyttbar|kaytettava|hasznos)$/;

const SIGNS: Readonly<Record<string, string>> = { '€': 'eur', $: 'usd', '£': 'gbp', '¥': 'jpy', '%': 'percent' };
const MONEY = `(eur|euros?|${CURRENCIES.join('|')})`;
const SCALED_MONEY = new RegExp(`^(k|t|tsd|m|mn|mio)${MONEY}$|^${MONEY}(k|m|mn)$`);

/** What a header, or the text beside a number, says. */
export interface Label {
  /** In their one spelling, in order and each once: `kWh per 100 miles` has `kwh`, `100` and `mi`. */
  readonly units: readonly string[];
  /** The other words outside brackets. */
  readonly name: readonly string[];
  /** The other words within brackets. */
  readonly remarks: readonly string[];
  /** It has a word such as usable or net. */
  readonly isUsable: boolean;
}

const BRACKETS = /\([^()]*\)|\[[^[\]]*\]/g;

export function labelOf(text: string): Label {
  const isOther = (word: string): boolean => unitOf(word) === undefined && !FILLERS.has(word) && !USABLE.test(word);
  return {
    units: [...new Set(wordsOf(text).flatMap((word) => unitOf(word) ?? []))],
    name: wordsOf(text.replace(BRACKETS, ' ')).filter(isOther),
    remarks: wordsOf(text.match(BRACKETS)?.join(' ') ?? '').filter(isOther),
    isUsable: wordsOf(text).some((word) => USABLE.test(word)),
  };
}

export function isCurrency(unit: string): boolean {
  return CURRENCIES.includes(unit);
}

function unitOf(word: string): string | undefined {
  return UNITS.get(word) ?? (/^10+$/.test(word) ? word : undefined);
}

function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/[€$£¥%]/g, (sign) => ` ${SIGNS[sign]} `)
    .replace(/\b1[ .,']000\b/, '1000')
    // Before the words of `batteryKWh` are told apart by their capitals, of which these have their own.
    .replace(
      /(?:[kKmM]|\b[kK] )[wW]\s?[hH]|Wh(?![a-z])|kW|\b[kK] [wW]\b|[kM]VA|Ah(?![a-z])|SoC/g,
      (unit) => ` ${unit.replace(/\s/g, '').toLowerCase()} `,
    )
    .replace(/\b(netto|brutto|nutz|gesamt|total)(?=[kc]apa|batt|akku|energi)/gi, '$1 ')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu, ' ');
  return plainWords(spaced.replaceAll('ł', 'l')).flatMap(
    (word) => SCALED_MONEY.exec(word)?.slice(1).filter(Boolean) ?? word,
  );
}

import { plainWords } from './words.js';

/** What is left of an id when its case, accents, spaces, dashes and leading zeros, and a spreadsheet's `.0`, are gone. */
export function idKeyOf(id: string): string {
  return partsOf(id).join('') || id;
}

function partsOf(id: string): string[] {
  return plainWords(id.replace(/\.0+$/, '')).map((word) => word.replace(/(?<!\d)0+(?=\d)/g, ''));
}

/** A plate is telling enough to be known inside a longer name. A short number is not. */
const PLATE = /^(?=.*\d)(?=.*\p{L}).{5,}$/u;
const MOST_WORDS = 8;

/** Finds the truck whose id is the given one in another spelling, or with words added: `AB 123` or `AB123 Volvo`. */
export function lookAlikeFinder<Truck extends { readonly name: string }>(
  known: readonly Truck[],
): (id: string) => Truck | undefined {
  const whole = new Map(known.map((truck) => [idKeyOf(truck.name), truck]));
  const within = new Map<string, Truck | undefined>();
  for (const truck of known) {
    // What several trucks' names share, such as their model, points to none of them.
    for (const key of new Set(platesIn(truck.name))) within.set(key, within.has(key) ? undefined : truck);
  }
  return (id) => {
    const key = idKeyOf(id);
    return (
      whole.get(key) ??
      within.get(key) ??
      platesIn(id)
        .map((plate) => whole.get(plate))
        .find(Boolean)
    );
  };
}

/** The runs of a name's words that could be a plate, each in the form that `idKeyOf` gives. */
export function platesIn(id: string): string[] {
  const parts = partsOf(id).slice(0, MOST_WORDS);
  return parts
    .flatMap((_, from) => parts.slice(from).map((_, more) => parts.slice(from, from + more + 1).join('')))
    .filter((key) => PLATE.test(key));
}

import { InputError, type PriceList, parsePrices } from '@haulwatt/domain';
import { readJson } from '../files/json-file.js';

export const PRICES_FLAG = '--prices <file>';
export const PRICES_EXAMPLE = 'such as { "electricTruckEur": 250000, "dieselEurPerLitre": 1.45 }';

export async function readPrices(path: string | undefined): Promise<PriceList | undefined> {
  if (path === undefined) return undefined;
  const content = await readJson(path);
  try {
    return parsePrices(content);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`, error.field) : error;
  }
}

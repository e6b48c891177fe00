import { isDeepStrictEqual } from 'node:util';
import { defaultTruckTypes, pricesOf, type StatedPrice, type TruckType } from '@haulwatt/domain';

/** Where the truck types of a business case come from, as its list of assumptions says it. */
export function truckTypeSource(truckTypes: readonly TruckType[], assumptions: readonly StatedPrice[]): string {
  const areDefaults = isDeepStrictEqual(truckTypes, defaultTruckTypes(pricesOf(assumptions).electricTruckEur));
  return areDefaults ? 'Placeholder, from the price of an electric truck' : 'Given';
}

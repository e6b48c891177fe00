import { DEFAULTS, InputError, type ListedTruck, type RangeSetting } from '@haulwatt/domain';
import { truckIdOf } from '../cells/truck-id.js';
import type { LogSource } from '../files/source.js';
import { kmPerUnit } from '../logs/read-trips.js';
import { VEHICLE_NAMES } from '../logs/vocabulary.js';
import { quoted } from '../quoted.js';
import { headerWords, vocabularyOf } from '../tables/headers.js';
import { cellAt } from '../tables/table.js';
import { type Entry, quantityReader, readList, textIn } from './list.js';

export const FLEET_NAMES = 'fleet fleetname flotta flotte fuhrpark operator company foretag akeri firma unternehmen';

const VOCABULARY = vocabularyOf({
  truck: `${VEHICLE_NAMES} id name namn unit enhet`,
  fleet: FLEET_NAMES,
  range: 'range usablerange rangemiles rangemi rangemil rackvidd reichweite',
  battery: `battery batterycapacity batterysize capacity kwh batteri batterikapacitet kapacitet batterie batteriekapazitat
    akku akkukapazitat kapazitat`,
  consumption: `consumption consumptionper consumption100km consumptionper100km energyconsumption kwhkm kwhperkm kwh100km
    forbrukning forbrukning100km verbrauch verbrauch100km`,
  reserve: 'reserve reserv batteryreserve',
});

/** No truck uses as much as this in one km, so such a figure is for 100 km. */
const MOST_KWH_PER_KM = 10;

/** Reads trucks with a range or a battery. A row with neither is left out; a bad one refuses the list. */
export async function readTruckList(source: LogSource): Promise<ListedTruck[]> {
  const list = await readList(source, VOCABULARY, ({ truck, range, battery }) => {
    if (truck === undefined) return 'the truck';
    return range === undefined && battery === undefined ? 'the range in km or the battery in kWh' : undefined;
  });
  const { columns, headers } = list;
  const rangeIn = quantityReader(list, columns.range, { name: 'range', unit: /km$/i, least: 5, most: 4999 });
  const batteryIn = quantityReader(list, columns.battery, { name: 'battery', unit: /kwh$/i, least: 5, most: 4999 });
  const consumptionIn = quantityReader(list, columns.consumption, {
    name: 'consumption',
    unit: /kwh.*$/i,
    least: 0.1,
    most: 499,
  });
  const reserveIn = quantityReader(list, columns.reserve, { name: 'reserve', unit: /%$/, least: 0, most: 99 });
  const kmPerRangeUnit = kmPerUnit(headerWords(cellAt(headers, columns.range))) ?? 1;

  function rangeOf(entry: Entry): RangeSetting | undefined {
    if (textIn(entry, columns.range)?.toLowerCase() === 'auto') return { kind: 'auto' };
    const [range, batteryKwh] = [rangeIn(entry), batteryIn(entry)];
    if (range !== undefined) return { kind: 'km', rangeKm: range * kmPerRangeUnit };
    if (batteryKwh === undefined) return undefined;
    const consumption = consumptionIn(entry) ?? DEFAULTS.consumptionKwhPerKm;
    const reserve = reserveIn(entry) ?? DEFAULTS.reserve;
    return {
      kind: 'battery',
      batteryKwh,
      consumptionKwhPerKm: consumption >= MOST_KWH_PER_KM ? consumption / 100 : consumption,
      reserve: reserve >= 1 || cellAt(entry.row, columns.reserve).endsWith('%') ? reserve / 100 : reserve,
    };
  }

  const trucks = new Map<string, ListedTruck>();
  for (const entry of list.entries) {
    const [truckId, fleet, range] = [
      truckIdOf(cellAt(entry.row, columns.truck)),
      textIn(entry, columns.fleet),
      rangeOf(entry),
    ];
    if (range === undefined) continue;
    if (truckId === '') throw new InputError(`${entry.place} names no truck.`);
    const key = JSON.stringify([truckId, fleet]);
    if (JSON.stringify(trucks.get(key)?.range ?? range) !== JSON.stringify(range)) {
      throw new InputError(`${entry.place} lists truck ${quoted(truckId)} again, with another range.`);
    }
    trucks.set(key, { truckId, ...(fleet === undefined ? {} : { fleet }), range });
  }
  if (trucks.size === 0) throw new InputError(`${source.name} gives no truck a range or a battery.`);
  return [...trucks.values()];
}

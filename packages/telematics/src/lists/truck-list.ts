import { InputError, type ListedTruck } from '@haulwatt/domain';
import { counted, someOf } from '@haulwatt/domain/wording';
import { truckIdOf } from '../cells/truck-id.js';
import type { LogSource } from '../files/source.js';
import { VEHICLE_NAMES } from '../logs/vocabulary.js';
import { quoted } from '../quoted.js';
import { vocabularyOf } from '../tables/headers.js';
import { cellAt } from '../tables/table.js';
import { type ListOptions, readList, textIn, unusedColumns } from './list.js';
import type { ListKind, RoleIn } from './list-headers.js';
import { BATTERY, CONSUMPTION, RANGE, reserveOf } from './quantities.js';
import { TruckRanges } from './truck-ranges.js';

export const FLEET_NAMES = 'fleet fleetname flotta flotte fuhrpark operator company foretag akeri firma unternehmen';

const VOCABULARY = vocabularyOf({
  truck: `${VEHICLE_NAMES} id name namn unit enhet`,
  fleet: FLEET_NAMES,
  range: 'range usablerange drivingrange rackvidd reichweite rekkevidde autonomie autonomia actieradius zasieg',
  battery: `battery batterycapacity batterysize batterypack batteryenergy batteri batterikapacitet batteristorlek batterie
    batteriekapazitat batteriegrosse akku akkukapazitat bateria batteria batterij accu capacity kapacitet kapazitat kwh`,
  consumption: `consumption energyconsumption energyuse efficiency forbrukning energiforbrukning elforbrukning verbrauch
    energieverbrauch stromverbrauch forbruk forbrug consommation consumo verbruik zuzycie`,
  reserve: 'reserve reserv batteryreserve reserva riserva rezerwa',
});

const TRUCK_LIST: ListKind<RoleIn<typeof VOCABULARY>> = {
  vocabulary: VOCABULARY,
  quantities: { range: RANGE, battery: BATTERY, consumption: CONSUMPTION, reserve: reserveOf(1, 1) },
  nameByUnit({ units, name }) {
    if (!units.some((unit) => unit.endsWith('wh'))) return undefined;
    if (typeof CONSUMPTION.conversionOf(units) === 'function') return 'consumption';
    if (name.length === 0 && units.length === 1) return 'kwh';
    // Such as a price per kWh.
    return VOCABULARY.has(name.at(-1) ?? '') || VOCABULARY.has(name.join('')) ? undefined : '';
  },
  lackOf({ truck, range, battery }) {
    if (truck === undefined) return 'the truck';
    return range === undefined && battery === undefined ? 'the range in km or the battery in kWh' : undefined;
  },
};

/** Reads trucks with a range or a battery. A row with neither is left out; a bad one refuses the list. */
export async function readTruckList(source: LogSource, options: ListOptions = {}): Promise<ListedTruck[]> {
  const list = await readList(source, TRUCK_LIST, options);
  const { columns } = list;
  const ranges = new TruckRanges(list);
  const trucks = new Map<string, ListedTruck>();
  const leftOut: string[] = [];
  for (const entry of list.entries) {
    const [truckId, fleet, range] = [
      truckIdOf(cellAt(entry.row, columns.truck)),
      textIn(entry, columns.fleet),
      ranges.read(entry),
    ];
    if (range === undefined) {
      if (truckId !== '') leftOut.push(quoted(truckId));
      continue;
    }
    if (truckId === '') throw new InputError(`${entry.place} names no truck.`);
    const key = JSON.stringify([truckId, fleet]);
    if (JSON.stringify(trucks.get(key)?.range ?? range) !== JSON.stringify(range)) {
      throw new InputError(`${entry.place} lists truck ${quoted(truckId)} again, with another range.`);
    }
    trucks.set(key, { truckId, ...(fleet === undefined ? {} : { fleet }), range });
  }
  if (trucks.size === 0) throw new InputError(`${source.name} gives no truck a range or a battery.`);
  const warnings = [...ranges.warnings(), ...unusedColumns(list, ranges.figures)];
  if (leftOut.length > 0) {
    warnings.push(
      `${source.name} gives no range or battery to ${counted(leftOut.length, 'truck')}: ${someOf(leftOut)}.`,
    );
  }
  for (const warning of warnings) options.onWarning?.(warning);
  return [...trucks.values()];
}

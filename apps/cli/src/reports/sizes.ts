import type { CapFault, SizedPhase, Sizing } from '@haulwatt/analysis';
import { capFaultText, type Network } from '@haulwatt/domain';
import { figure } from '@haulwatt/domain/wording';
import { siteLabel } from '../terminal/format.js';
import { table } from '../terminal/table.js';

/** "2 x 350 kW". */
export function chargersText(count: number, powerKw: number): string {
  return count === 0 ? '-' : `${count} x ${figure(powerKw)} kW`;
}

export function describeFault(network: Network, fault: CapFault): string {
  return capFaultText(siteLabel(network, fault.site), fault);
}

/** Each site once, in the first phase that its cap fails. */
export function capWarnings(network: Network, { phases }: Sizing, folder: string): string[] {
  const named = new Set<number>();
  const faults = phases.flatMap(({ capFaults }, phase) =>
    capFaults
      .filter(({ site }) => named.size < named.add(site).size)
      .map((fault) => `Phase ${phase + 1} cannot be driven as planned. ${describeFault(network, fault)}`),
  );
  return faults.length === 0
    ? []
    : [...faults, `For a plan that works round it: haulwatt avoid-caps ${folder} --out NEW_FOLDER`];
}

export function baseRows(network: Network, { fleets }: SizedPhase): (string | number)[][] {
  return fleets.flatMap(({ name, bases = [] }) =>
    bases.map((base) => [
      name,
      siteLabel(network, base.site),
      chargersText(base.restChargers, base.restChargerKw),
      figure(base.peakKw),
      figure(base.energyKwhPerDay),
    ]),
  );
}

export const BASE_HEADER = ['Fleet', 'Base', 'Overnight chargers', 'Peak kW', 'kWh a day'];

/** The tables that only a replay with queues can fill. */
export function basesAndDelays(network: Network, { phases }: Sizing): string[] {
  const bases = phases.flatMap((sized, phase) => baseRows(network, sized).map((row) => [phase + 1, ...row]));
  const delays = phases.flatMap(({ fleets }, phase) =>
    fleets.map(({ name, waitMinutesPerTruckDay = 0, lateTourCount = 0, tourCount = 0 }) => [
      phase + 1,
      name,
      figure(waitMinutesPerTruckDay, 1),
      `${figure(lateTourCount)} of ${figure(tourCount)}`,
    ]),
  );
  return [
    ...(bases.length === 0 ? [] : ['', ...table(['Phase', ...BASE_HEADER], bases, 3)]),
    '',
    ...table(['Phase', 'Fleet', 'Minutes in queues a truck-day', 'Tours past their allowance'], delays, 2),
  ];
}

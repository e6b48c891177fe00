import { fraction, sum } from '../routes/sum.js';
import { energyKwh, type FleetCharging } from './fleet-charging.js';

/** Above this part of the energy, the batteries' first charge makes the stations look smaller than they are. */
const FIRST_CHARGE_WARNING_FRACTION = 0.1;

/** Of the last phase. They name no fleet, since every operator may read them. */
export function sizingWarnings(fleets: readonly FleetCharging[]): string[] {
  const warnings: string[] = [];
  if (fleets.some(({ weeks }) => weeks.movedWeeks !== 0)) {
    warnings.push(
      'The fleets were logged in different periods, so their logs are laid over each other by whole weeks. Seasons and holidays do not line up.',
    );
  }
  if (fleets.some(({ weeks }) => weeks.repeatedTruckCount > 0)) {
    warnings.push(
      'Some trucks were logged for only a part of the period. Each is counted over its own days, whose weeks repeat for the rest, so a truck and the one that replaced it count as two.',
    );
  }
  const usedKwh = sum(fleets, ({ work }) => sum(work, (each) => each.usedKwh));
  const chargedKwh = sum(fleets, (fleet) => energyKwh(fleet.atStations) + energyKwh(fleet.atDepots) + fleet.baseKwh);
  const firstCharge = fraction(usedKwh - chargedKwh, usedKwh);
  if (firstCharge > FIRST_CHARGE_WARNING_FRACTION) {
    warnings.push(
      `The logs are so short that ${Math.round(firstCharge * 100)}% of the last phase's energy comes from batteries that start full, so stations will be busier than shown.`,
    );
  }
  return warnings;
}

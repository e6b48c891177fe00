import { graphql, type ResultOf } from '@/api/graphql';
import { km } from '@/text/format';
import { RANGE } from './range-fields';

export const TRUCK = graphql(
  `
    fragment Truck on Truck {
      id name km rangeKm hasOwnRange
      range { ...Range }
      daySpread { days minKm lowerQuartileKm medianKm upperQuartileKm maxKm }
      outlook(planId: $planId) {
        rangeKm
        firstElectricPhase { position name }
        blocker { kind stretchKm neededRangeKm from { name } to { name } }
      }
    }
  `,
  [RANGE],
);

export type Truck = ResultOf<typeof TRUCK>;

export function outlookName({ outlook }: Truck): string {
  if (outlook?.firstElectricPhase) return outlook.firstElectricPhase.name;
  if (!outlook?.blocker) return 'Not planned';
  return outlook.blocker.kind === 'NEEDS_STATIONS' ? 'Needs more stations' : 'Needs more range';
}

/** Why a truck stays on diesel. */
export function hindrance({ outlook }: Truck): string | null {
  if (!outlook?.blocker) return null;
  const { kind, stretchKm, from, to } = outlook.blocker;
  const lacking = kind === 'NEEDS_STATIONS' ? 'between chargers' : 'even with a charger on every site';
  return `Drives ${km(stretchKm)} ${lacking}, from ${from?.name ?? 'the start of its log'} to ${to?.name ?? 'the end of its log'}`;
}

import { jointSaving, restatedBasis } from '@haulwatt/analysis';
import type { ExpectedShare, FleetDetail, FleetEstimate, FleetSummary } from '@haulwatt/db';
import type { ExpectedSaving, Plan } from '@haulwatt/domain';

/** By phase, and by fleet in the order of the network. It is empty if no estimate was made. */
export type Estimates = readonly (readonly FleetEstimate[])[];

interface StoredFleet {
  readonly summary: FleetSummary;
  readonly detail: FleetDetail;
}

export function expectedShareOf({ expectedShare, expectedShareRange }: ExpectedShare = {}): ExpectedShare {
  return { expectedShare, expectedShareRange };
}

export function expectedSavingOf(found: ExpectedSaving = {}): ExpectedSaving {
  const { expectedSavingEurAYear, expectedSavingRangeEurAYear } = found;
  return { expectedSavingEurAYear, expectedSavingRangeEurAYear };
}

/** Every operator may know the expected share. The saving and the cautions are private. */
export function withEstimate({ summary, detail }: StoredFleet, estimate?: FleetEstimate): StoredFleet {
  return { summary: { ...summary, ...expectedShareOf(estimate) }, detail: { ...detail, estimate } };
}

/** The plan with these figures and no others. Each expected saving moves with the saving that the plan states. */
export function withEstimates(plan: Plan, estimates: Estimates): Plan {
  const phases = plan.phases.map((phase, index) => {
    const fleets = phase.fleets.map((fleet, place) => {
      const estimate = estimates[index]?.[place];
      const basis = estimate?.saving;
      const saving =
        basis && restatedBasis(basis, { gainEurPerKm: basis.gainEurPerKm, savingEurAYear: fleet.savingEurAYear ?? 0 });
      return { ...fleet, ...expectedShareOf(estimate), ...expectedSavingOf(saving) };
    });
    return { ...phase, ...expectedSavingOf(jointSaving(fleets)), fleets };
  });
  return { ...plan, phases };
}

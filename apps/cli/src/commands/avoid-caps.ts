import { cautionsIn, phasePurchases, type Retreat, withExpected, workRoundCaps } from '@haulwatt/analysis';
import type { Network } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import type { Command } from 'commander';
import { FOLDER_ARGUMENT, prepareFolder, readPlanFolder, writePlanFolder } from '../files/plan-folder.js';
import { addSizingFlags, type SizingFlags, sizeRuleOf, sizingOptionsFrom } from '../options/sizing.js';
import { planReport } from '../reports/plan.js';
import { describeFault } from '../reports/sizes.js';
import { siteLabel } from '../terminal/format.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { whileSolving } from '../terminal/solving.js';

export function register(program: Command): void {
  const command = reportingCommand(
    program,
    'avoid-caps',
    'solve a plan again, round the sites whose grid caps it cannot keep',
  )
    .argument('<folder>', FOLDER_ARGUMENT)
    .requiredOption('--out <folder>', 'where to write the new plan');
  addSizingFlags(command, 'cost').action(run);
}

async function run(folder: string, flags: SizingFlags & OutputFlags & { readonly out: string }): Promise<void> {
  const options = { ...(await sizingOptionsFrom(flags)), sizeBy: sizeRuleOf(flags) };
  const before = await readPlanFolder(folder);
  await prepareFolder(flags.out);
  const { network, plan, retreats, capFaults } = await whileSolving(before.plan.phases.length, async (control) => {
    const worked = await workRoundCaps(before.network, before.plan, options, control);
    const isEstimated = worked.plan === before.plan || 'robust' in worked.plan;
    return isEstimated ? worked : { ...worked, plan: await withExpected(worked.network, worked.plan, control) };
  });
  const priced = phasePurchases(network, plan, options);
  await writePlanFolder(flags.out, network, plan, priced);
  const left = [...new Map(capFaults.map((fault) => [fault.site, fault])).values()];
  const warnings = [
    ...left.map((fault) => `No way was found round one cap. ${describeFault(network, fault)}`),
    ...new Set([...plan.warnings, ...cautionsIn(plan)]),
  ];
  const outcome =
    plan === before.plan
      ? 'No cap leaves this plan undrivable, so it is written as it was.'
      : 'The plan was solved again, and now keeps to every grid cap.';
  const summary = left.length === 0 ? [outcome] : [];
  printResult(flags, { ...plan, retreats, capFaults, warnings }, () => [
    ...(retreats.length === 0 ? summary : retreats.map((retreat) => describe(network, retreat))),
    '',
    ...planReport(network, plan, priced),
  ]);
}

function describe(network: Network, { site, trucksWithoutBase, mostElectricTrucks }: Retreat): string {
  const place = siteLabel(network, site);
  if (trucksWithoutBase === null) return `${place} is banned as a station.`;
  return mostElectricTrucks === undefined
    ? `At ${place}, the base no longer charges ${counted(trucksWithoutBase, 'truck')}. The thresholds need more electric trucks than its cap can charge, so these must charge at stations.`
    : `At ${place}, the depot is limited to ${counted(mostElectricTrucks, 'electric truck')}.`;
}

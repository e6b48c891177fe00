import { dependency, type Outage, outage, replayRuleOf, truckOutlooks } from '@haulwatt/analysis';
import { InputError, withRangeMargin } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import type { Command } from 'commander';
import { FOLDER_ARGUMENT, readPlanFolder } from '../files/plan-folder.js';
import { count, listOf, whole } from '../options/values.js';
import { share, siteLabel, siteList } from '../terminal/format.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { table } from '../terminal/table.js';

interface Flags extends OutputFlags {
  readonly phase?: number;
  readonly close?: readonly number[];
}

export function register(program: Command): void {
  reportingCommand(program, 'depend', 'show what each fleet loses if a station closes')
    .argument('<folder>', FOLDER_ARGUMENT)
    .option('--phase <n>', 'counted from 1 (default: the last)', count)
    .option('--close <sites>', 'also close these stations together, given by their indexes', listOf(whole))
    .action(run);
}

async function run(folder: string, flags: Flags): Promise<void> {
  const { network, plan } = await readPlanFolder(folder);
  const { phase = plan.phases.length, close: closed = [] } = flags;
  const sites = plan.phases[phase - 1]?.sites;
  if (sites === undefined)
    throw new InputError(`The plan has ${counted(plan.phases.length, 'phase')}, so there is no phase ${phase}.`);
  const unbuilt = closed.find((site) => !sites.includes(site));
  if (unbuilt !== undefined)
    throw new InputError(
      `Site ${unbuilt} is no station in phase ${phase}, ${sites.length === 0 ? 'which has none' : `whose stations are ${sites.join(', ')}`}.`,
    );

  const { request } = plan;
  const fleets = withRangeMargin(network, request.rangeMargin).fleets.map((fleet, index) => {
    const rule = replayRuleOf(request, plan.phases[phase - 1]?.fleets[index] ?? []);
    return {
      name: fleet.name,
      stations: dependency(fleet, sites, rule).sort((a, b) => b.shareLost - a.shareLost),
      outage: outage(fleet, sites, closed, rule),
      trucks: truckOutlooks(network, index, plan),
    };
  });
  const rows = fleets.flatMap(({ name, stations }) =>
    stations
      .filter(({ visits }) => visits > 0)
      .map((station) => [
        name,
        siteLabel(network, station.site),
        station.visits,
        station.toursLost ?? station.trucksLost.length,
        share(station.shareLost),
      ]),
  );
  const losesTours = fleets.some((fleet) => fleet.outage.toursLost !== undefined);
  const losses = [
    `Phase ${phase}, closing one station at a time:`,
    '',
    ...table(['Fleet', 'Station', 'Visits', losesTours ? 'Tours lost' : 'Trucks lost', 'Share lost'], rows, 2),
    ...(losesTours
      ? ['', 'The share lost is what is left after the electric trucks have taken over other tours.']
      : []),
  ];
  const outages = fleets.map(({ name, outage: left }) => `  ${name} keeps ${share(left.share)} and ${lossIn(left)}.`);
  printResult(flags, { synthetic: plan.synthetic, phase, closed, fleets }, () => [
    ...(rows.length === 0
      ? [`No electric truck visits a station in phase ${phase}, so no closure can cost a km.`]
      : losses),
    ...(closed.length === 0 ? [] : ['', `Closing ${siteList(network, closed)}:`, ...outages]),
  ]);
}

function lossIn({ trucksLost, toursLost, spareDieselCount = 0 }: Outage): string {
  if (toursLost === undefined) return `loses ${counted(trucksLost.length, 'truck')}`;
  const idle = trucksLost.length === 0 ? '' : `, with no tour left for ${counted(trucksLost.length, 'electric truck')}`;
  return `loses ${counted(toursLost, 'tour')}${idle}. It needs ${counted(spareDieselCount, 'spare diesel')}`;
}

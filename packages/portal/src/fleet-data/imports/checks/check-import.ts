import { parseInput } from '@haulwatt/domain';
import { counted, figure, someOf } from '@haulwatt/domain/wording';
import type { z } from 'zod';
import type { Actor } from '../../../core/access/actor.js';
import { seesRivalsLogs } from '../../../core/access/visibility.js';
import type { Portal } from '../../../core/portal.js';
import { askThread } from '../../../core/request-threads/run-in-thread.js';
import { findOwnFleet } from '../../fleets/read-fleets.js';
import { findUploads } from '../../uploads/read-uploads.js';
import { importSchema } from '../start-import.js';
import type { FileCheck } from './check-files.js';
import type { LookAlike } from './compare-logs.js';

export interface ImportCheck extends FileCheck {
  readonly warnings: readonly string[];
}

/** What a user should know before these files go into this fleet. Nothing where the fleet or a file is not found. */
export async function checkImport(
  portal: Portal,
  actor: Actor,
  input: z.input<typeof importSchema>,
): Promise<ImportCheck | undefined> {
  const { fleetId, uploadIds, options } = parseInput(importSchema, input, 'import');
  const fleet = await findOwnFleet(portal.db, actor, fleetId);
  const stored = await findUploads(portal, actor, uploadIds);
  const files = [...new Set(uploadIds)].map((id) => stored.get(id));
  if (fleet === undefined || !files.every((file) => file !== undefined)) return undefined;
  const { operatorId, timeZone, fileLayouts } = fleet;
  const check = await askThread<FileCheck>(portal.db, 'importCheck', {
    files,
    options,
    memory: { timeZone, fileLayouts },
    fleetId: fleet.id,
    operatorId,
    seesOthers: seesRivalsLogs(actor),
  });
  return { ...check, warnings: warningsOf(check, fleet.name) };
}

function warningsOf({ heldByOthers, lookAlikes, repeatWarnings, isComplete }: FileCheck, fleetName: string): string[] {
  const pairs = (hasSameRows: boolean, link: string): string[] =>
    lookAlikes
      .filter((like) => like.hasSameRows === hasSameRows)
      .map(({ name, knownName, knownFleetName }: LookAlike) => {
        return `"${name}" ${link} "${knownName}"${knownFleetName === fleetName ? '' : ` of ${knownFleetName}`}`;
      });
  const [copies, namesakes] = [pairs(true, 'has rows of'), pairs(false, 'looks like')];
  const newTrucks = ({ length }: readonly string[]): string => counted(length, 'new truck');
  return [
    ...heldByOthers.map(
      ({ fleetName: holder, truckNames, rowCount }) =>
        `Another operator's fleet, ${holder}, already holds at least ${figure(rowCount)} of these rows, those of ${someOf(truckNames)}. Check that ${fleetName} is the right fleet: its members would see these routes, and the km would count twice.`,
    ),
    ...repeatWarnings,
    copies.length > 0 &&
      `${newTrucks(copies)} would count km twice: ${someOf(copies)}. Give each the id that it has already, or replace the earlier import.`,
    namesakes.length > 0 &&
      `${newTrucks(namesakes)} may be known already: ${someOf(namesakes)}. A truck under two ids is planned as two trucks.`,
    !isComplete &&
      'The files are too large to be checked in full before importing, so they may hold rows or trucks that were imported before. The report will say if any km count twice.',
  ].filter((warning) => warning !== false);
}

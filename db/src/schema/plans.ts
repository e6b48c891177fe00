import type { METHODS, OBJECTIVES, STRATEGIES } from '@haulwatt/domain';
import {
  boolean,
  date,
  doublePrecision,
  index,
  integer,
  json,
  pgTable,
  primaryKey,
  text,
  uuid,
} from 'drizzle-orm/pg-core';
import { createdAt, id } from './columns.js';
import { fleetId } from './fleets.js';
import { jobs } from './jobs.js';
import { networks, type Place } from './networks.js';

export interface PlanSettings {
  readonly strategy: (typeof STRATEGIES)[number];
  readonly method: (typeof METHODS)[number];
  readonly objective: (typeof OBJECTIVES)[number];
  readonly charging: 'instant' | 'timed';
  readonly chargerKw: number;
  readonly siteCostEur: number;
  readonly rangeMargin: number;
  readonly preferTraffic: boolean;
  readonly robust: boolean;
  readonly timeLimitSeconds: number;
  readonly seed: number;
}

export interface SiteCost {
  readonly site: Place;
  readonly costEur: number;
}

const places = <Name extends string>(name: Name) => json(name).$type<readonly Place[]>().notNull().default([]);

/** Every change to a plan or its phases first locks the plan's row, and so they happen one at a time. */
export const plans = pgTable('plans', {
  id: id(),
  name: text('name').notNull(),
  networkId: uuid('network_id')
    .notNull()
    .references(() => networks.id),
  settings: json('settings').$type<PlanSettings>().notNull(),
  existingSites: places('existing_sites'),
  siteCosts: json('site_costs').$type<readonly SiteCost[]>().notNull().default([]),
  version: integer('version').notNull().default(1),
  createdAt: createdAt(),
});

export const planId = () =>
  uuid('plan_id')
    .notNull()
    .references(() => plans.id, { onDelete: 'cascade' });

export interface Station extends Place {
  readonly isNew: boolean;
  readonly isExisting: boolean;
}

/** A phase's solution keeps its network and settings, because the plan may move on to others. */
export interface Solution {
  readonly networkId: string;
  readonly settings: PlanSettings;
  readonly stations: readonly Station[];
  readonly isOptimal: boolean;
  readonly lowerBound: number;
  readonly costEur: number;
  readonly costLowerBoundEur: number | null;
  readonly solvedAt: string;
  readonly warnings: readonly string[];
}

export const PHASE_STATUSES = ['draft', 'proposed', 'committed', 'open'] as const;

/** Along a plan the statuses never rise: open, then committed, then proposed, then drafts. */
export const phases = pgTable(
  'phases',
  {
    id: id(),
    planId: planId(),
    /** From 1, with no holes. */
    position: integer('position').notNull(),
    /** Null where it goes by its position. */
    name: text('name'),
    opensOn: date('opens_on').notNull(),
    status: text('status', { enum: PHASE_STATUSES }).notNull().default('draft'),
    version: integer('version').notNull().default(1),
    isStale: boolean('is_stale').notNull().default(false),
    requiredSites: places('required_sites'),
    bannedSites: places('banned_sites'),
    solution: json('solution').$type<Solution>(),
    scheduleJobId: uuid('schedule_job_id').references(() => jobs.id),
  },
  (table) => [index('phases_plan').on(table.planId, table.position)],
);

export const phaseId = () =>
  uuid('phase_id')
    .notNull()
    .references(() => phases.id, { onDelete: 'cascade' });

/** What every operator may know of a fleet in a solved phase. */
export interface FleetSummary {
  readonly share: number;
  readonly electricTruckCount: number;
  readonly siteIdsUsed: readonly string[];
}

export interface Dependency {
  readonly site: Place;
  readonly visits: number;
  readonly trucksLost: number;
  readonly shareLost: number;
}

export interface Blocker {
  readonly truckName: string;
  readonly kind: 'stations' | 'range';
  readonly stretchKm: number;
  readonly neededRangeKm: number;
  readonly from: Place | null;
  readonly to: Place | null;
  readonly startsAt: string | null;
}

/** What only the fleet's operator and the administrator may know. */
export interface FleetDetail {
  readonly electricKm: number;
  readonly electricTruckNames: readonly string[];
  readonly dependency: readonly Dependency[];
}

export const phaseFleets = pgTable(
  'phase_fleets',
  {
    phaseId: phaseId(),
    fleetId: fleetId().notNull(),
    threshold: doublePrecision('threshold').notNull(),
    summary: json('summary').$type<FleetSummary>(),
    detail: json('detail').$type<FleetDetail>(),
    /** Private too, and apart because it is long. */
    blockers: json('blockers').$type<readonly Blocker[]>(),
  },
  (table) => [primaryKey({ columns: [table.phaseId, table.fleetId] })],
);

export type { LogPreview } from '@haulwatt/telematics';
export { type Refusal, refusalOf } from './access/refusals.js';
export * from './accounts/index.js';
export { type Analysis, analysesOfPlans, findAnalyses } from './analyses/read-analyses.js';
export { startAnalysis } from './analyses/start-analysis.js';
export { type AuditEntry, listAuditLog } from './audit/list-audit-log.js';
export { type Download, download, listDownloads } from './downloads/download.js';
export { createFleet } from './fleets/create-fleet.js';
export { deleteFleet } from './fleets/delete-fleet.js';
export { importTruckList } from './fleets/import-truck-list.js';
export { type Fleet, findFleets, fleetsOfOperators, fleetTotals, listFleets } from './fleets/read-fleets.js';
export { dailyDistancesOfTrucks, findTrucks, listTrucks, type Truck, trucksOfFleets } from './fleets/read-trucks.js';
export { type RangeChange, setTruckRanges } from './fleets/set-truck-ranges.js';
export { updateFleet } from './fleets/update-fleet.js';
export { findImports, holdsSyntheticData, type Import, listImports } from './imports/read-imports.js';
export { removeImport } from './imports/remove-import.js';
export { startImport } from './imports/start-import.js';
export * from './jobs/index.js';
export { deleteNetwork } from './networks/delete-network.js';
export {
  type FleetStops,
  listNetworkSites,
  listStops,
  listTraffic,
  type NetworkSite,
  type SiteTraffic,
  type TrafficLine,
} from './networks/read-network-map.js';
export { findNetworks, listNetworks, type NetworkFleet, type NetworkSummary } from './networks/read-networks.js';
export { startNetworkBuild } from './networks/start-network-build.js';
export { createOperator } from './operators/create-operator.js';
export { eraseOperator } from './operators/erase-operator.js';
export { findOperators, listOperators, type Operator } from './operators/read-operators.js';
export { renameOperator } from './operators/rename-operator.js';
export { addPhase } from './phases/add-phase.js';
export { answerPhase } from './phases/answer-phase.js';
export { commitPhase } from './phases/commit-phase.js';
export { copyPhase } from './phases/copy-phase.js';
export { deletePhase } from './phases/delete-phase.js';
export { markPhaseOpen } from './phases/mark-phase-open.js';
export { movePhase } from './phases/move-phase.js';
export { proposePhase } from './phases/propose-phase.js';
export {
  type Answer,
  answersOfPhases,
  awaitedOperatorsOfPhases,
  type ThresholdRequest,
  thresholdRequestsOfPhases,
} from './phases/read-answers.js';
export {
  type FleetPhase,
  findPhases,
  fleetsOfPhases,
  type OwnFleetPhase,
  ownFleetsOfPhases,
  type Phase,
  phasesOfPlans,
} from './phases/read-phases.js';
export { requestThreshold } from './phases/request-threshold.js';
export { setSiteRule } from './phases/set-site-rule.js';
export { updatePhase } from './phases/update-phase.js';
export { withdrawPhase } from './phases/withdraw-phase.js';
export { copyPlan } from './plans/copy-plan.js';
export { createPlan } from './plans/create-plan.js';
export { deletePlan } from './plans/delete-plan.js';
export { readOutlooks, type TruckOutlook, truckKey } from './plans/read-outlooks.js';
export { listPlanTraffic } from './plans/read-plan-traffic.js';
export { choosePlan, findPlans, listPlans, type Plan } from './plans/read-plans.js';
export { setPlanSite } from './plans/set-plan-site.js';
export { updatePlan } from './plans/update-plan.js';
export * from './portal.js';
export { callOffJob } from './progress/call-off-job.js';
export { findJobs, type JobState } from './progress/job-state.js';
export { watchJob } from './progress/watch-job.js';
export type { Lookup } from './reading/lookup.js';
export { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, type Page } from './reading/page.js';
export { replayCeilings } from './replays/replay-ceilings.js';
export { type FleetOutage, replayOutage } from './replays/replay-outage.js';
export { replayRoute, type TruckRoute, type Visit } from './replays/replay-route.js';
export { findSchedules, type Schedule } from './schedules/read-schedules.js';
export { scheduleSolve } from './schedules/schedule-solve.js';
export { unscheduleSolve } from './schedules/unschedule-solve.js';
export { addListedSite } from './sites/add-listed-site.js';
export { importSiteList } from './sites/import-site-list.js';
export { type ListedSite, listListedSites } from './sites/read-listed-sites.js';
export { removeListedSite } from './sites/remove-listed-site.js';
export { cancelSolve } from './solves/cancel-solve.js';
export { activeSolvesOfPlans, findSolves, listSolves, type Solve } from './solves/read-solves.js';
export { startSolve } from './solves/start-solve.js';
export { watchSolve } from './solves/watch-solve.js';
export { discardUpload } from './uploads/discard-upload.js';
export { previewUpload } from './uploads/preview-upload.js';
export { findUploads, type Upload } from './uploads/read-uploads.js';
export { storeUpload } from './uploads/store-upload.js';

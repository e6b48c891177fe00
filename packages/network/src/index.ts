export { type BuiltNetwork, buildNetwork } from './build-network.js';
export { type CommonSite, commonSites } from './common-sites.js';
export { type DayKm, dailyKm, LEAST_DRIVING_DAY_KM } from './daily-km.js';
export type { FleetTracks, NetworkOptions, NetworkProgress } from './input.js';
export { type StopPlace, stopPlaces } from './stop-places.js';
export { type Traffic, type TrafficLine, traffic } from './traffic.js';

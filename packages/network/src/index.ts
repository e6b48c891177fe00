export { type BuiltNetwork, buildNetwork } from './build-network.js';
export { type CommonSite, commonSites } from './common-sites.js';
export { type DayKm, dailyKm, LEAST_DRIVING_DAY_KM } from './daily-km.js';
export { type FleetTracks, MAX_ACCESS_KM, type NetworkOptions, type NetworkProgress } from './input.js';
export { placeName } from './site-names.js';
export { MAX_FOUND_SITES } from './sites.js';
export { type StopPlace, stopPlaces } from './stop-places.js';
export { type Traffic, type TrafficLine, traffic } from './traffic.js';
export { findYards, isInYard, restPlaces, restsIn, type Yard } from './yards.js';

export { listOwnStops } from '../sites/read-own-stops.js';

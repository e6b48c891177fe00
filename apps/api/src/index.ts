export type { ApiSettings } from './http/options.js';
export { type ApiServer, listen } from './http/server.js';

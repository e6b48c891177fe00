import type { Server } from 'node:http';
import compression from 'compression';
import express, { type Express, type RequestHandler } from 'express';
import { accountRoutes } from './account-routes.js';
import { identifyCaller, requireCaller } from './caller.js';
import { dashboardDevProxy } from './dashboard-dev-proxy.js';
import { dashboardRoutes } from './dashboard-routes.js';
import { downloadRoute, uploadRoute } from './file-routes.js';
import { graphqlRoute } from './graphql-route.js';
import type { Api } from './options.js';
import { limitRequests } from './rate-limits.js';
import { answerErrors, HttpRefusal } from './refusals.js';
import { logRequests } from './request-log.js';
import { refuseOtherSites } from './same-origin.js';
import { securityHeaders } from './security-headers.js';
import { subscriptionRoute, wantsEventStream } from './subscription-route.js';

const MEMBER_PATHS = ['/graphql', '/uploads', '/downloads'];
const API_PATHS = ['/api', ...MEMBER_PATHS];
const MAX_GRAPHQL_BODY = '1mb';
/** Below this, compressing an answer costs more time than it saves. */
const COMPRESS_FROM_BYTES = 32_768;

const keepPrivate: RequestHandler = (_request, response, next) => {
  response.setHeader('cache-control', 'no-store');
  next();
};

const membersOnly: RequestHandler = (request, _response, next) => {
  requireCaller(request);
  next();
};

const noSuchRoute: RequestHandler = () => {
  throw new HttpRefusal('NOT_FOUND', 'There is no such route.');
};

export async function createApp(api: Api, server: Server): Promise<Express> {
  const { portal, settings, log } = api;
  const queries = await graphqlRoute(api);
  const subscriptions = subscriptionRoute(api);
  const body = express.json({ limit: MAX_GRAPHQL_BODY });
  const graphql: RequestHandler = (request, ...rest) =>
    (wantsEventStream(request) ? subscriptions : queries)(request, ...rest);
  return express()
    .set('trust proxy', settings.trustedProxies)
    .set('etag', false)
    .use(securityHeaders(settings))
    .use(API_PATHS, compression({ threshold: COMPRESS_FROM_BYTES }))
    .use(API_PATHS, logRequests(log), keepPrivate, refuseOtherSites(portal.publicUrl))
    .use(API_PATHS, identifyCaller(portal), limitRequests(settings))
    .use('/api', accountRoutes(api))
    .use(MEMBER_PATHS, membersOnly)
    .all('/graphql', body, graphql)
    .all('/graphql/stream', body, subscriptions)
    .post('/uploads', uploadRoute(api))
    .get('/downloads/*path', downloadRoute(api))
    .use(API_PATHS, noSuchRoute)
    .use(compression())
    .use(settings.dashboardDevUrl ? dashboardDevProxy(server, settings.dashboardDevUrl) : dashboardRoutes(settings))
    .use(noSuchRoute)
    .use(answerErrors(log));
}

export { type Answer, type Client, clientOf, type Data } from './client.js';
export { type Command, haulwatt, startWorker } from './command.js';
export { createDatabase, sql, startDatabase, startOutsideServer, type TestDatabase } from './databases.js';
export { removeFolder, temporaryFolder } from './folders.js';
export { type Mail, type Mailbox, startMailbox, startPortalWithMail } from './mailbox.js';
export { join, type Member, signIn, tokenOf } from './members.js';
export { type DemoAccount, startPortal, type TestPortal } from './portal.js';
export { until } from './until.js';

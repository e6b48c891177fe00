import { exec } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { commandLine, MAIN } from '../cli/haulwatt.js';
import { type Data, join, type TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { act } from './steps.js';

const text = readFileSync(new URL('../../docs/api.md', import.meta.url), 'utf8');
const blocks = [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));

const { folder } = commandLine();
let portal: TestPortal;
beforeAll(async () => {
  portal = await borrowPortal();
});
afterAll(() => portal?.stop());

/** The values of an answer by their names. Of a list, the first item's count. */
function valuesIn(answer: Data): Data {
  const entries = Object.entries(answer ?? {}).toReversed();
  return Object.assign(
    {},
    ...entries.map(([name, value]) => (typeof value === 'object' ? valuesIn(value) : { [name]: value })),
  );
}

it('every example in docs/api.md runs, and answers as the page says', async () => {
  const { secret } = await act(await portal.admin(), 'createApiKey', { name: 'Examples' }, 'secret');
  const variables: Data = {};
  let manager: Data;

  async function runShell(code) {
    const env = { ...process.env, ...variables, PORTAL: portal.url, KEY: secret };
    const script = `set -e; haulwatt() { "${process.execPath}" "${MAIN}" "$@" >&2; }\n${code}`;
    const answer = JSON.parse((await promisify(exec)(script, { cwd: folder, env })).stdout);
    if (code.includes('/uploads')) variables.uploadId = answer.id;
    return answer;
  }

  async function runGraphql(code) {
    const isManagers = code.startsWith('# As the manager');
    if (isManagers) manager ??= await join(portal, variables.invitationUrl);
    const client = isManagers ? manager : portal.client(secret);
    if (!code.startsWith('subscription')) return client.request(code, variables);
    let last: Data;
    for await (last of client.subscribe(code, variables));
    expect(valuesIn(last).status, code).toBe('SUCCEEDED');
    return last;
  }

  let answer: Data;
  for (const [index, { language, code }] of blocks.entries()) {
    if (language === 'json') {
      expect(answer).toMatchObject(JSON.parse(code));
      continue;
    }
    answer = await { sh: runShell, graphql: runGraphql }[language](code);
    expect(answer.errors, code).toBeUndefined();
    // A refusal that an example does not ask about comes as an empty object.
    for (const value of Object.values(answer.data ?? {})) expect(Object.keys(value ?? {}), code).not.toEqual([]);
    if (blocks[index + 1]?.language !== 'json' && code.startsWith('mutation'))
      expect(valuesIn(answer).message).toBeUndefined();
    Object.assign(variables, valuesIn(answer.data));
  }
  expect(blocks.length).toBeGreaterThan(20);
});

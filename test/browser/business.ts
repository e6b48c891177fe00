import { read } from '../portal/steps.js';
import { type Client, type Data, until } from '../support/index.js';

const ACCOUNT = `operator { name } investmentEur savingEurAYear expectedSavingEurAYear npvEur addedNpvEur pays isDrivable
  breakEvenDieselEurPerLitre lines { name investmentEur }`;

/** A phase's business case as the API gives it to this member, once no check is running. */
export function businessOf(member: Client, phaseId: string): Promise<Data> {
  const fields = `decision {
    otherWeeksCheck { status }
    sizes { capFaults { message } }
    business { whole { ${ACCOUNT} } accounts { ${ACCOUNT} } }
  }`;
  return until(async () => {
    const { business, sizes, otherWeeksCheck } = (await read(member, 'phase', phaseId, fields)).decision;
    return business && otherWeeksCheck.status !== 'RUNNING' && { ...business, ...sizes };
  });
}

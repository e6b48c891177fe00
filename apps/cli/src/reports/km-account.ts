import { figure } from '@haulwatt/domain/wording';
import { ACCOUNT_STEPS, type AccountRule, type KmAccount } from '@haulwatt/telematics';
import { table } from '../terminal/table.js';

/** A change that is shown as 0.0 km. */
const INVISIBLE_KM = 0.05;

const signed = (km: number): string => `${km > 0 ? '+' : ''}${figure(km, 1)}`;

/** Where the km went from the raw rows to the result: for the fleet, and on request for each truck. */
export function accountReport(accounts: readonly KmAccount[], isByTruck: boolean): string[] {
  const changeOf = ({ steps }: KmAccount, rule: AccountRule): number =>
    steps.reduce((sum, step) => sum + (step.rule === rule ? step.kmAfter - step.kmBefore : 0), 0);
  const total = (kmOf: (account: KmAccount) => number): number => accounts.reduce((sum, it) => sum + kmOf(it), 0);
  const changedBy = (rule: AccountRule): KmAccount[] =>
    accounts.filter((it) => Math.abs(changeOf(it, rule)) >= INVISIBLE_KM);
  const rules = (Object.keys(ACCOUNT_STEPS) as AccountRule[]).filter((rule) => changedBy(rule).length > 0);
  if (rules.length === 0) return ['', 'Cleaning did not change the km.'];

  const ofFleet = table(
    ['From raw rows to result', 'Rule', 'km', 'Trucks'],
    [
      [
        'Raw rows',
        '',
        figure(
          total(({ rawKm }) => rawKm),
          1,
        ),
        accounts.length,
      ],
      ...rules.map((rule) => [
        ACCOUNT_STEPS[rule],
        rule,
        signed(total((it) => changeOf(it, rule))),
        changedBy(rule).length,
      ]),
      [
        'Result',
        '',
        figure(
          total(({ km }) => km),
          1,
        ),
        '',
      ],
    ],
    2,
  );
  if (!isByTruck)
    return ['', ...ofFleet, ...(accounts.length > 1 ? ['Add --account to see this for each truck.'] : [])];
  const ofTrucks = table(
    ['Truck', 'Raw km', ...rules, 'Result km'],
    accounts.map((account) => [
      account.truckId,
      figure(account.rawKm, 1),
      ...rules.map((rule) => changeOf(account, rule)).map((km) => (Math.abs(km) < INVISIBLE_KM ? '' : signed(km))),
      figure(account.km, 1),
    ]),
  );
  return ['', ...ofFleet, '', ...ofTrucks];
}

/** How a company works. Both are shaped after the paper's words and figures; its data is unpublished. */
export interface Company {
  readonly name: string;
  readonly fileName: string;
  readonly idPrefix: string;
  readonly trucks: number;
  /** Trucks are dealt out to these towns in turn, so a town that is named twice gets twice as many. */
  readonly depots: readonly string[];
  /** The usual day of its trucks, evenly spread over each span, from the shortest runner to the longest. */
  readonly usualDayKm: readonly number[];
  /** The standard deviation of the logarithm of one truck's daily km. */
  readonly daySpread: number;
  readonly regularCustomers: number;
  /** The odds that a day holds a job for someone else than the truck's regular customers. */
  readonly oddJobOdds: number;
  /** How far from the depot such a job may be, as a part of the truck's usual day. */
  readonly oddJobReach: number;
  /** The odds that a long day before Friday may end at a truck stop and not at home. */
  readonly nightAwayOdds: number;
  readonly saturdayOdds: number;
}

export const COMPANIES: readonly Company[] = [
  {
    name: 'Company A',
    fileName: 'company-a.csv',
    idPrefix: 'A',
    trucks: 58,
    depots: ['Göteborg', 'Göteborg', 'Borås', 'Göteborg', 'Göteborg', 'Uddevalla', 'Göteborg', 'Varberg'],
    usualDayKm: [80, 110, 190, 235, 285, 435],
    daySpread: 0.1,
    regularCustomers: 7,
    oddJobOdds: 0.1,
    oddJobReach: 1.15,
    nightAwayOdds: 0,
    saturdayOdds: 0,
  },
  {
    name: 'Company B',
    fileName: 'company-b.csv',
    idPrefix: 'B',
    trucks: 66,
    depots: [
      'Jönköping',
      'Helsingborg',
      'Södertälje',
      'Jönköping',
      'Örebro',
      'Malmö',
      'Norrköping',
      'Jönköping',
      'Växjö',
      'Västerås',
    ],
    usualDayKm: [90, 190, 285, 315, 340, 410],
    daySpread: 0.6,
    regularCustomers: 6,
    oddJobOdds: 0.15,
    oddJobReach: 1.2,
    nightAwayOdds: 0.4,
    saturdayOdds: 0.08,
  },
];

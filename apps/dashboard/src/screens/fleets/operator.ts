import { graphql, type ResultOf } from '@/api/graphql';
import { RANGE } from '@/screens/trucks/range-fields';
import { DOWNLOAD } from '@/ui/download-menu';

export const OPERATORS = graphql(
  `
    query Operators {
      operators(first: 500) { nodes { id name downloads { ...Download } fleets { id name truckCount km timeZone warnings range { ...Range } } } }
    }
  `,
  [DOWNLOAD, RANGE],
);

export type Operator = ResultOf<typeof OPERATORS>['operators']['nodes'][number];

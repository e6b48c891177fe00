import type { ExpectedShare } from '@haulwatt/db';
import type { ExpectedSaving } from '@haulwatt/domain';
import type { FieldMap } from '@pothos/core';
import type { SchemaTypes } from '../builder.js';

const RANGE =
  'It holds the low and the high end. About four outcomes in five fall inside, over a period as long as the logs.';

export function expectedShareFields<Parent>(
  t: PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Parent>,
  of: (parent: Parent) => ExpectedShare | null | undefined,
  note: string,
): FieldMap {
  return {
    expectedShare: t.float({
      nullable: true,
      description: `The share to expect on other weeks than those that were planned on. Null without an estimate. ${note}`,
      resolve: (parent) => of(parent)?.expectedShare,
    }),
    expectedShareRange: t.floatList({
      nullable: true,
      description: `The range of \`expectedShare\`. ${RANGE}`,
      resolve: (parent) => of(parent)?.expectedShareRange,
    }),
  };
}

export function expectedSavingFields<Parent>(
  t: PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Parent>,
  of: (parent: Parent) => ExpectedSaving | undefined,
  note = 'It is on the same terms as `savingEurAYear`.',
): FieldMap {
  return {
    expectedSavingEurAYear: t.float({
      nullable: true,
      description: `For savings: the yearly saving to expect on other weeks. Null without an estimate. ${note}`,
      resolve: (parent) => of(parent)?.expectedSavingEurAYear,
    }),
    expectedSavingRangeEurAYear: t.floatList({
      nullable: true,
      description: `The range of \`expectedSavingEurAYear\`. ${RANGE}`,
      resolve: (parent) => of(parent)?.expectedSavingRangeEurAYear,
    }),
  };
}

import path from 'node:path';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Those that borrow a portal also follow each other, so that its threads are not let go in between. */
const FIRST = ['test/faults/demo', 'test/portal/privacy', 'test/browser', 'test/portal', 'test/', 'apps/'];

/** Vitest goes by a file's size until it has timed it, and so may leave one long file to run alone at the end. */
export class LongFilesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      [...FIRST, ''].findIndex((start) => path.relative(this.ctx.config.root, moduleId).startsWith(start));
    return (await super.sort(files)).sort((a, b) => a.project.name.localeCompare(b.project.name) || rank(a) - rank(b));
  }
}

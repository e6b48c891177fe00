import { execFile, spawnSync } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { loadHighs } from '../src/milp/load-highs.js';
import type { ModelFormat } from '../src/milp/model-text.js';

export interface ModelReader {
  readonly name: string;
  /** A user's machine need not have the program. Under CI its tests run regardless, and so fail without it. */
  readonly isMissing: boolean;
  optimumOf(text: string, format: ModelFormat): Promise<number>;
}

function program(
  name: string,
  argsFor: (model: string, format: ModelFormat, answer: string) => string[],
  optimum: RegExp,
): ModelReader {
  return {
    name,
    isMissing: process.env.CI !== 'true' && spawnSync(name, ['--version'], { input: '' }).error !== undefined,
    async optimumOf(text, format) {
      const folder = await mkdtemp(join(tmpdir(), 'haulwatt-model-'));
      try {
        const [model, answer] = [join(folder, `model.${format}`), join(folder, 'answer.txt')];
        await writeFile(model, text);
        const { stdout } = await promisify(execFile)(name, argsFor(model, format, answer));
        const found = optimum.exec(await readFile(answer, 'utf8').catch(() => ''));
        if (found === null) throw new Error(`${name} found no optimum:\n${stdout}`);
        return Number(found[1]);
      } finally {
        await rm(folder, { recursive: true });
      }
    },
  };
}

const highs: ModelReader = {
  name: 'HiGHS',
  isMissing: false,
  optimumOf: async (data, format) =>
    (await loadHighs()).withModel((model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0 });
      model.readModel({ format, data });
      model.run();
      return model.getObjectiveValue();
    }),
};

const READERS = [
  highs,
  program('cbc', (model, _, answer) => [model, 'solve', 'solu', answer], /^Optimal - objective value\s+(\S+)/),
  program(
    'glpsol',
    (model, format, answer) => [format === 'lp' ? '--lp' : '--freemps', model, '-o', answer],
    /^Status:\s+(?:INTEGER )?OPTIMAL\s+Objective:\s+obj = (\S+)/m,
  ),
];

/** Each format with each solver. */
export const READINGS = READERS.flatMap((reader) => (['lp', 'mps'] as const).map((format) => ({ ...reader, format })));

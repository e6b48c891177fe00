import { expect, test } from 'vitest';
import { withEqualTrucksMerged } from '../src/model/equal-trucks.js';
import { judge, type Task } from '../src/model/task.js';
import { forRandomSeeds, PROPERTY_TIMEOUT } from './property.js';
import { randomTask } from './random-tasks.js';

test('merging equal trucks changes neither the plans nor their values', PROPERTY_TIMEOUT, () =>
  forRandomSeeds(20, async (seed) => {
    const { task, plansFor } = await randomTask(seed);
    const merged = withEqualTrucksMerged(task);
    const values = (of: Task) => plansFor({ needs: [], limits: [] }).map(({ sites }) => judge(of, sites)?.value);
    expect(values(merged)).toEqual(values(task));
    return merged.problem.trucks.length < task.problem.trucks.length;
  }),
);

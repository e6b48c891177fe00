import { text } from 'node:stream/consumers';
import { runInThread } from '../../core/request-threads/run-in-thread.js';
import { getSolve } from '../../planning/solves/read-solves.js';
import type { FileOf, Files } from './file.js';

function modelFile(format: 'lp' | 'mps'): FileOf {
  return {
    label: `Model (${format.toUpperCase()})`,
    isForAdminOnly: true,
    async write({ db }, actor, id) {
      const { inputs } = await getSolve(db, actor, id);
      // Whole, so that a refusal can still be an answer.
      return text(runInThread(db, 'model', { inputs, format }));
    },
  };
}

export const SOLVE_FILES: Files = { 'model.lp': modelFile('lp'), 'model.mps': modelFile('mps') };

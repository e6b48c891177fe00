import type { SolveInputs, StudiedSolution } from '@haulwatt/db';
import type { SolveControl, SolveRequest } from '@haulwatt/domain';
import type { StoredNetwork } from '../../fleet-data/networks/stored-network.js';
import type { AnalysisOptions } from './analysis-options.js';

/** What every kind of analysis starts from. */
export interface Study {
  readonly network: StoredNetwork;
  readonly inputs: SolveInputs;
  readonly request: SolveRequest;
  /** Of each phase from the first, for the kinds that study a solution. */
  readonly solutions: readonly StudiedSolution[];
  readonly options: AnalysisOptions;
  readonly control: SolveControl;
}

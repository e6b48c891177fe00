import type { ImportFile, SolveInputs } from '@haulwatt/db';
import type { ReadOptions } from '@haulwatt/telematics';

export interface TaskInputs {
  readonly preview: { readonly upload: ImportFile; readonly options: ReadOptions };
  readonly truckList: { readonly upload: ImportFile };
  readonly siteList: { readonly upload: ImportFile };
  readonly restPlaces: { readonly fleetId: string };
  readonly tracks: { readonly operatorId: string };
  readonly model: { readonly inputs: SolveInputs; readonly format: 'lp' | 'mps' };
}

export type Task = keyof TaskInputs;

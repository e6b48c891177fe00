import type { ReactNode } from 'react';
import type { Remote } from '@/api/use-data';
import { Failure, Loading } from './states';

interface LoadedProps<Data> {
  readonly from: Remote<Data>;
  readonly children: (data: Data) => ReactNode;
}

/** Gives whatever waits on the portal its loading and its error state. */
export function Loaded<Data>({ from: { data, problem, retry }, children }: LoadedProps<Data>): ReactNode {
  return (
    <>
      {problem && <Failure message={problem} retry={retry} />}
      {data === undefined ? !problem && <Loading /> : children(data)}
    </>
  );
}

import { createContext } from 'react';

/** Whether what shows is drawn from generated logs, and so must be labelled. */
export const SyntheticContext = createContext(false);

import { createContext, use, useSyncExternalStore } from 'react';
import { THEME_KEY } from './theme-script';

export type Theme = 'light' | 'dark';

function subscribe(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ['data-scheme'] });
  return () => observer.disconnect();
}

function current(): Theme {
  return document.documentElement.dataset.scheme === 'dark' ? 'dark' : 'light';
}

/** What will be printed is light in any theme. The class `paper` does the same for CSS. */
export const OnPaper = createContext(false);

export function useTheme(): Theme {
  const theme = useSyncExternalStore<Theme>(subscribe, current, () => 'light');
  return use(OnPaper) ? 'light' : theme;
}

export function chooseTheme(theme: Theme): void {
  document.documentElement.dataset.scheme = theme;
  localStorage.setItem(THEME_KEY, theme);
}

export const THEME_KEY = 'haulwatt-theme';

/** Runs before the first paint, so that a dark page never flashes white. The reader's choice beats the system's. */
export const THEME_SCRIPT = `{
  const system = matchMedia('(prefers-color-scheme: dark)');
  const apply = () => {
    document.documentElement.dataset.scheme = localStorage.getItem('${THEME_KEY}') ?? (system.matches ? 'dark' : 'light');
  };
  system.addEventListener('change', apply);
  apply();
}`;

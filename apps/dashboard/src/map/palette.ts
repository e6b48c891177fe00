import type { Theme } from '@/shell/theme';

export interface Palette {
  readonly sea: string;
  readonly land: string;
  readonly coast: string;
  readonly border: string;
  readonly town: string;
  readonly ink: string;
  readonly diesel: string;
  readonly electric: string;
  readonly alarm: string;
  readonly base: string;
}

export const PALETTES: Readonly<Record<Theme, Palette>> = {
  light: {
    sea: '#d9e5ee',
    land: '#fafaf7',
    coast: '#bccddb',
    border: '#b4b7bd',
    town: '#6b7480',
    ink: '#121c2b',
    diesel: '#b3ada4',
    electric: '#1673dc',
    alarm: '#d55e00',
    base: '#0b6b52',
  },
  dark: {
    sea: '#0a121d',
    land: '#1a2330',
    coast: '#2a3a4f',
    border: '#4a586b',
    town: '#94a1b3',
    ink: '#e8edf4',
    diesel: '#6c6b68',
    electric: '#56a8ff',
    alarm: '#f58a3c',
    base: '#63d4ac',
  },
};

/** MapLibre draws labels with the page's own font when a style names no glyph server. */
export const LABEL_FONT = ['Inter Variable'];

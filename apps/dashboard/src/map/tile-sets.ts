/** The deepest tiles of the basemap. MapLibre enlarges them for closer views. */
export const TILE_ZOOM = 4;

/** Towns that show only from this zoom on are most of the data, so they have tiles of their own. */
export const VILLAGES_FROM_ZOOM = 8;

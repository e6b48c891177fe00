import type { LayerSpecification, StyleSpecification, VectorSourceSpecification } from 'maplibre-gl';
import { LABEL_FONT, type Palette } from './palette';
import { TILE_ZOOM, VILLAGES_FROM_ZOOM } from './tile-sets';

/** Data is drawn under this layer, so that town names stay readable. */
export const FIRST_LABEL_LAYER = 'villages';

const CREDIT =
  '<a href="https://www.naturalearthdata.com" target="_blank" rel="noreferrer">Natural Earth</a> · ' +
  '<a href="https://www.geonames.org" target="_blank" rel="noreferrer">GeoNames</a> (CC BY 4.0)';

function tiles(name: string): VectorSourceSpecification {
  return { type: 'vector', tiles: [`${location.origin}/basemap/${name}/{z}/{x}/{y}.pbf`], maxzoom: TILE_ZOOM };
}

function townNames(id: string, source: string, minzoom: number, palette: Palette): LayerSpecification {
  return {
    id,
    source,
    minzoom,
    type: 'symbol',
    'source-layer': 'towns',
    filter: ['<=', ['get', 'fromZoom'], ['zoom']],
    layout: {
      'text-field': ['get', 'name'],
      'text-font': LABEL_FONT,
      'text-size': ['step', ['get', 'fromZoom'], 12.5, 5, 11.5, 7, 11],
      'text-padding': 10,
      'symbol-sort-key': ['get', 'fromZoom'],
    },
    paint: { 'text-color': palette.town, 'text-halo-color': palette.land, 'text-halo-width': 1.2 },
  };
}

/** Coast, lakes, borders and towns of the whole world, from tiles that the portal serves itself. The sea is the frame's background. */
export function basemap(palette: Palette): StyleSpecification {
  const from = (layer: string): { source: string; 'source-layer': string } => ({
    source: 'world',
    'source-layer': layer,
  });
  return {
    version: 8,
    transition: { duration: 0 },
    sources: { world: { ...tiles('world'), attribution: CREDIT }, villages: tiles('villages') },
    layers: [
      {
        id: 'land',
        type: 'fill',
        ...from('land'),
        paint: { 'fill-color': palette.land, 'fill-outline-color': palette.coast },
      },
      {
        id: 'lakes',
        type: 'fill',
        ...from('lakes'),
        // Their shores are only good to some kilometres, and close up would drown the roads beside them.
        paint: { 'fill-color': palette.sea, 'fill-opacity': ['interpolate', ['linear'], ['zoom'], 8, 1, 10, 0] },
      },
      { id: 'states', type: 'line', ...from('states'), paint: { 'line-color': palette.border, 'line-opacity': 0.4 } },
      { id: 'borders', type: 'line', ...from('borders'), paint: { 'line-color': palette.border } },
      townNames(FIRST_LABEL_LAYER, 'villages', VILLAGES_FROM_ZOOM, palette),
      townNames('towns', 'world', 0, palette),
    ],
  };
}

import { describe, expect, it } from 'vitest';
import { geography } from '../scripts/geography';
import { towns } from '../scripts/towns';
import { boundsOf, formatCamera, parseCamera } from '../src/map/camera';
import { roadsOf } from '../src/map/roads';

describe('the camera', () => {
  it('comes back from the URL', () => {
    const camera = { latitude: 30.2672, longitude: -97.7431, zoom: 9.5 };
    expect(parseCamera(formatCamera(camera))).toEqual(camera);
  });

  it.each([null, '', '57.7', '57.7,12', '95,12,5', 'a,b,c', '57,12,-1'])('is not taken from %j', (text) => {
    expect(parseCamera(text)).toBeUndefined();
  });

  it('goes the short way round the antimeridian', () => {
    expect(
      boundsOf([
        { lat: -17, lon: 179 },
        { lat: -16, lon: -179 },
      ]),
    ).toEqual([179, -17, 181, -16]);
  });
});

describe('roads', () => {
  const path = [12, 57, 13, 58];
  const lines = [
    { fleetId: 'a', path, passes: 25, electricPasses: [0, 16] },
    { fleetId: 'b', path, passes: 75, electricPasses: [4, 9] },
  ];

  it('add up the fleets that share them', () => {
    expect(roadsOf(lines).features).toEqual([
      {
        type: 'Feature',
        geometry: {
          type: 'LineString',
          coordinates: [
            [12, 57],
            [13, 58],
          ],
        },
        properties: { all: 1, electric0: 0.2, electric1: 0.5 },
      },
    ]);
  });

  it('keep that scale for one fleet', () => {
    expect(roadsOf(lines, 'a').features.map(({ properties }) => properties)).toEqual([
      { all: 0.5, electric0: 0, electric1: 0.4 },
    ]);
  });
});

describe('the basemap', () => {
  it('has no edge that runs round the world, but for the one along the south pole', () => {
    const lines = Object.values(geography('50m')).flatMap((features) =>
      features.flatMap(({ geometry }) =>
        geometry.type === 'Polygon' || geometry.type === 'MultiLineString' ? geometry.coordinates : [],
      ),
    );
    const leaps = lines.flatMap((line) =>
      line.filter(([lon = 0, lat = 0], index) => lat > -89 && Math.abs(lon - (line[index - 1]?.[0] ?? lon)) > 90),
    );
    expect(lines.length).toBeGreaterThan(1000);
    expect(leaps).toEqual([]);
  });

  it('names a city before its suburbs, on any continent', () => {
    const all = towns();
    const zoomOf = (name: string): number =>
      all.find(({ properties }) => properties.name === name)?.properties.fromZoom ?? Number.NaN;
    expect(zoomOf('Stockholm')).toBeLessThan(zoomOf('Solna'));
    expect(zoomOf('Austin')).toBeLessThan(zoomOf('Pflugerville'));
  });
});

export type CsvValue = string | number | boolean | null;

interface Place {
  readonly lat: number;
  readonly lon: number;
}

export function saveFile(name: string, content: BlobPart, type: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. The mark at the start tells Excel that it is UTF-8. */
export async function toCsv(headers: readonly string[], rows: readonly (readonly CsvValue[])[]): Promise<string> {
  const { default: papa } = await import('papaparse');
  return `\ufeff${papa.unparse([headers, ...rows], { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`;
}

export function toGeoJson<P extends Place>(
  places: readonly P[],
  properties: (place: P) => Record<string, unknown>,
): GeoJSON.FeatureCollection<GeoJSON.Point> {
  return {
    type: 'FeatureCollection',
    features: places.map((place) => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [place.lon, place.lat] },
      properties: properties(place),
    })),
  };
}

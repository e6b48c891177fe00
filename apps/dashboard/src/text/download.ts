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

/** The writer is loaded only when somebody asks for a file. */
export async function toCsv(headers: readonly string[], rows: readonly (readonly CsvValue[])[]): Promise<string> {
  const { csvHeader, csvLines } = await import('@haulwatt/domain/table-text');
  return csvHeader(headers) + csvLines(rows);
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

import type { FileLayout, ImportMemory } from '@haulwatt/db';
import { InputError } from '@haulwatt/domain';
import { type DetailedPreview, type LogSource, previewInDetail } from '@haulwatt/telematics';
import { withoutNulls } from '../../core/input/fields.js';
import type { GivenOptions, ReadSettings } from '../../core/input/read-options.js';

const MOST_LAYOUTS = 5;
/** The first files of an upload may be notes or pictures. */
const FILES_TRIED = 5;

export interface Settled {
  readonly settings: ReadSettings;
  /** Some of them come from the fleet's memory. */
  readonly isRemembered: boolean;
  /** The layouts that these files do not have. */
  readonly otherLayouts: readonly FileLayout[];
}

/**
 * Fills in what the caller left out. Columns, date order and encoding come back only for files like those that they
 * were given for, since a fleet may have trackers from several vendors.
 */
export async function settle(
  memory: ImportMemory,
  sources: readonly LogSource[],
  given: GivenOptions,
): Promise<Settled> {
  const layout = await layoutOf(memory.fileLayouts, sources);
  const remembered = withoutNulls({ ...layout?.settings, timeZone: memory.timeZone });
  const stated = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  return {
    settings: withoutNulls({ ...remembered, ...stated }),
    isRemembered: Object.keys(remembered).some((key) => !(key in stated)),
    otherLayouts: memory.fileLayouts.filter((other) => other !== layout),
  };
}

/** What the fleet is to remember once these files have been imported, the latest first. */
export async function layoutsAfter(
  { settings, otherLayouts }: Settled,
  sources: readonly LogSource[],
): Promise<FileLayout[]> {
  const { columns = {}, dateOrder, encoding } = settings;
  const isNeeded = Object.keys(columns).length > 0 || dateOrder !== undefined || encoding !== undefined;
  const own = { columns, dateOrder, encoding };
  const headers = isNeeded ? (await firstLog(sources, own))?.headers : undefined;
  return [...(headers === undefined ? [] : [{ headers, settings: own }]), ...otherLayouts].slice(0, MOST_LAYOUTS);
}

async function layoutOf(
  layouts: readonly FileLayout[],
  sources: readonly LogSource[],
): Promise<FileLayout | undefined> {
  for (const layout of layouts) {
    const preview = await firstLog(sources, layout.settings);
    if (preview === undefined) continue;
    // Columns that go by name are found though the export has gained others. Numbers hold only for the same headers.
    const chosen = Object.values(layout.settings.columns ?? {});
    const areNamed = chosen.length > 0 && chosen.every((name) => !/^\d+$/.test(name) && preview.headers.includes(name));
    if (areNamed || JSON.stringify(preview.headers) === JSON.stringify(layout.headers)) return layout;
  }
  return undefined;
}

export async function firstLog(
  sources: readonly LogSource[],
  settings: ReadSettings,
): Promise<DetailedPreview | undefined> {
  for (const source of sources.slice(0, FILES_TRIED)) {
    const preview = await previewInDetail(source, settings).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (preview && preview.problem === undefined && preview.kind !== 'ignition') return preview;
  }
  return undefined;
}

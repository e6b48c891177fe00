import { vocabularyOf } from '../tables/headers.js';
import { OTHER_LANGUAGES as OTHER } from './languages.js';

const THINGS = {
  Time: 'time datetime timestamp ts at tid tidpunkt zeit zeitpunkt uhrzeit heure hora ora tijd czas godzina aika',
  Date: 'date datum day fecha data dato',
  Lat: 'lat latitude latitud latitudine breite breitengrad pointy',
  Lon: 'lon lng long longitude longitud longitudine lange laenge langengrad pointx',
  Place: `position coordinates place location address city town plats ort adress adresse stad stadt point lieu ville
    lugar ciudad luogo citta plaats adres miejsce miasto sted coords koordinater koordinaten latlon latlng latlong lonlat lnglat`,
  Odometer: 'odometer odo km mileage matarstallning matare kmstand kilometerstand',
};
const SIDES = {
  start: `start started begin from departure depart dep origin pickup fran avgang avresa von abfahrt beginn anfang
    antritt ${OTHER.start}`,
  end: `end ended stop to arrival arrive arr destination dest dropoff finish slut stopp till ankomst mal ende bis nach
    ankunft ziel fin ${OTHER.end}`,
};

type Side = keyof typeof SIDES;
type Thing = keyof typeof THINGS;

/** A bare side may head a time or a place. */
export type TripRole = Side | `${Side}${Thing}`;

const [SIDE_OF, THING_OF] = [vocabularyOf(SIDES), vocabularyOf(THINGS)];
const [SIDE, THING] = [SIDE_OF, THING_OF].map((words) => [...words.keys()].join('|'));
/** Samsara nests a position, as in `startCoordinates.latitude`. */
const NEST = '(?:coordinates|location|position|point)(?=lat|lon|lng)';
const FORMS = [
  `(?:trip|fahrt)?(?<side>${SIDE})(?:s?(?:${NEST})?(?<thing>${THING}))?`,
  `(?<thing>${THING})(?:de|di|d)?(?<side>${SIDE})`,
].map((form) => new RegExp(`^${form}$`));

export function sideOf(word: string): Side | undefined {
  return SIDE_OF.get(word)?.role;
}

/** The role of a logbook's header, which puts an end of the trip and a thing together in either order. */
export function tripRoleOf(key: string): { role: TripRole; rank: number } | undefined {
  const groups = FORMS.map((form) => form.exec(key)?.groups).find(Boolean);
  const [side, thing] = [SIDE_OF.get(groups?.side ?? ''), THING_OF.get(groups?.thing ?? '')];
  if (side === undefined) return undefined;
  return { role: `${side.role}${thing?.role ?? ''}`, rank: side.rank * THING_OF.size + (thing?.rank ?? 0) };
}

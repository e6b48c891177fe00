import type { ColumnRole } from '../options.js';
import { candidatesIn, headerWords, type Vocabulary, vocabularyOf } from '../tables/headers.js';
import type { Row } from '../tables/table.js';

/** Beside the roles that a user can choose, those that are only ever recognised. */
export type Role =
  | ColumnRole
  | 'maybeVehicle'
  | 'fallbackTime'
  | 'event'
  | 'valid'
  | 'address'
  | 'source'
  | 'start'
  | 'end'
  | 'startOdometer'
  | 'endOdometer';

/** Every way to take one word from each list; `_` stands for no word. */
function compounds(...lists: string[]): string {
  return lists
    .map((list) => list.split(/\s+/).map((word) => word.replace('_', '')))
    .reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail)))
    .join(' ');
}

export const VEHICLE_NAMES = `${compounds(
  'vehicle truck lorry fordon fordons lastbil bil fahrzeug lkw kfz',
  '_ id name namn no nr number nummer num code ref reg registration label kennung bezeichnung',
)} veh vehid vehno vehicleidentifier objectno objectname objectid objekt objektnr objektnummer objektname object
  regnr regno reg regnummer registration registrationnumber registrationno registreringsnummer registreringsnr plate
  plateno platenumber licenseplate licenceplate numberplate kennzeichen kfzkennzeichen amtlicheskennzeichen vrn vin fin
  chassinummer fahrgestellnummer fleetno fleetnumber
  ${compounds('asset unit device tracker enhet enhets gerat gerate car bus taxi van tractor', 'id name no nr number nummer')}
  asset device tracker imei`;
/** Known only so that such a file is refused for the true reason. */
const GRIDS = 'sweref sweref99 sweref99tm rt90 utm';
export const LAT_NAMES = `latitude lat latitud breitengrad breite breddgrad geobreite geografischebreite geographischebreite
  ${compounds('pos position location geo', 'lat latitude')} y northing nord north norr n nordkoordinat hochwert ykoordinat
  ${compounds(GRIDS, 'n north northing y')}`;
export const LON_NAMES = `longitude lon lng long longitud langengrad laengengrad langdgrad lange laenge geolange
  geografischelange geographischelange ${compounds('pos position location geo', 'lon lng long longitude')}
  x easting ost east e ostkoordinat rechtswert xkoordinat ${compounds(GRIDS, 'e east easting x')}`;
export const POSITION_NAMES =
  'coordinates coords koordinater koordinaten latlon latlng latlong latitudelongitude position location gps geometry geom wkt point';

const START = 'start started begin from departure depart dep origin fran avgang avresa von abfahrt beginn anfang';
const END =
  'end ended stop to arrival arrive arr destination dest finish slut stopp till ankomst mal ende bis nach ankunft ziel';

function sided(side: string, things: string): string {
  return `${compounds(side, '_ s', things)} ${compounds(things, side)} ${compounds('trip fahrt', side, things)}`;
}

const TIMES = 'time datetime timestamp ts at tid tidpunkt zeit zeitpunkt uhrzeit';
const DATES = 'date datum day';
const PLACES = 'position coordinates place location address city town plats ort adress adresse stad stadt';
const ODOMETERS = 'odometer odo km mileage matarstallning matare kmstand kilometerstand';

/** English, Swedish and German headers, and those of rFMS, Geotab, Samsara, Traccar and Webfleet. */
export const LOG_VOCABULARY: Vocabulary<Role> = vocabularyOf<Role>({
  vehicle: VEHICLE_NAMES,
  maybeVehicle: 'name namn id unit enhet einheit car bus trailer slap nr no number nummer',
  time: `fixtime positiondatetime postime positiontime positionstid positionszeit gpstime gpsdatetime timestamp datetime time
    tidpunkt tid tidsstampel tidstampel datumtid datumochtid zeitstempel zeitpunkt zeit uhrzeit datumzeit datumuhrzeit
    datumunduhrzeit dateandtime datetimestamp timeofday klockslag klocka kl ts t dt epoch unix
    ${compounds('unix epoch event record recorded report location device log sample', 'time timestamp datetime at')}
    utc when createdat servertime`,
  fallbackTime: 'createddatetime',
  date: 'date datum day dag tag positiondate eventdate',
  lat: LAT_NAMES,
  lon: LON_NAMES,
  position: POSITION_NAMES,
  ignition: `${compounds('ignition ign tandning tandnings zundung zundungs zuendung engine motor acc', '_ state states status on')}
    ignitionevent`,
  event: 'triggertype trigger event eventtype eventname handelse ereignis status state type',
  valid: 'valid isvalid fixvalid validity giltig gultig gueltig',
  address: 'address adress adresse postext street gata strasse place plats ort standort',
  source: 'source',
  start: `${START} ${compounds('trip fahrt', START)} fahrtantritt`,
  end: `${END} ${compounds('trip fahrt', END)}`,
  startTime: sided(START, TIMES),
  endTime: sided(END, TIMES),
  startDate: sided(START, DATES),
  endDate: sided(END, DATES),
  startLat: sided(START, 'lat latitude latitud breite breitengrad'),
  endLat: sided(END, 'lat latitude latitud breite breitengrad'),
  startLon: sided(START, 'lon lng long longitude longitud lange laenge langengrad'),
  endLon: sided(END, 'lon lng long longitude longitud lange laenge langengrad'),
  startPlace: sided(START, PLACES),
  endPlace: sided(END, PLACES),
  startOdometer: sided(START, ODOMETERS),
  endOdometer: sided(END, ODOMETERS),
  km: `${compounds('_ trip driven total', 'distance km dist kilometers kilometres miles', '_ driven m meters metres mi miles')}
    stracka korstracka kordstracka distans avstand langd reslangd antalkm kordakm mil strecke fahrstrecke fahrtstrecke
    entfernung distanz kilometer gefahrenekm gefahrenekilometer mileage length`,
});

const VEHICLE_WORD = /^(vehicle|truck|lorry|fordons?|lastbil|fahrzeug|lkw|plate|registration)/;
const TRAIT_WORD =
  /(speed|typ|type|model|modell|make|marke|status|state|group|grupp|gruppe|weight|class|driver|heading)$/;

/** The known headers and, for a role that none of them fills, a header that has the role's word among others. */
export function byHeader(headers: Row): Partial<Record<Role, number[]>> {
  const found = candidatesIn(headers, LOG_VOCABULARY);
  const known = Object.values(found).flat();
  const unknown = headers.flatMap((header, column) =>
    known.includes(column) ? [] : [{ column, words: headerWords(header) }],
  );
  const having = (word: RegExp): number[] =>
    unknown.filter(({ words }) => words.some((it) => word.test(it))).map(({ column }) => column);
  const [lat, lon] = [having(/^(lat|latitude?)$/), having(/^(lon|lng|long|longitude?)$/)];
  const traits = [...having(TRAIT_WORD), ...lat, ...lon];
  const maybeVehicle = [
    ...having(VEHICLE_WORD).filter((column) => !traits.includes(column)),
    ...(found.maybeVehicle ?? []),
  ];
  return { ...(lat.length === 1 && lon.length === 1 ? { lat, lon } : {}), ...found, maybeVehicle };
}

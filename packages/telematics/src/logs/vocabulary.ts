import type { ColumnRole } from '../options.js';
import { candidatesIn, headerWords, type Vocabulary, vocabularyOf } from '../tables/headers.js';
import type { Row } from '../tables/table.js';
import { OTHER_LANGUAGES as OTHER } from './languages.js';

/** Beside the roles that a user can choose, those that are only ever recognised. */
type HeaderRole =
  | ColumnRole
  | 'maybeVehicle'
  | 'trailer'
  | 'fallbackTime'
  | 'event'
  | 'valid'
  | 'address'
  | 'source'
  | 'start'
  | 'end'
  | 'startOdometer'
  | 'endOdometer';

/** The last two only mark columns that have another role: the user named it, or its cells alone gave it away. */
export type Role = HeaderRole | 'chosenTime' | 'byContent';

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
  ${compounds('tractor tractorunit powerunit primemover dragbil dragare zugmaschine szm', '_ plate reg regnr registration kennzeichen vin')}
  ${OTHER.vehicle} asset device tracker imei`;
/** Known only so that such a file is refused for the true reason. */
const GRIDS = 'sweref sweref99 sweref99tm rt90 utm';
export const LAT_NAMES = `latitude lat latitud breitengrad breite breddgrad geobreite geografischebreite geographischebreite
  ${compounds('pos position location geo', 'lat latitude')} y northing nord north norr n nordkoordinat hochwert ykoordinat
  ${compounds(GRIDS, 'n north northing y')} ${OTHER.lat}`;
export const LON_NAMES = `longitude lon lng long longitud langengrad laengengrad langdgrad lange laenge geolange
  geografischelange geographischelange ${compounds('pos position location geo', 'lon lng long longitude')}
  x easting ost east e ostkoordinat rechtswert xkoordinat ${compounds(GRIDS, 'e east easting x')} ${OTHER.lon}`;
export const POSITION_NAMES: string = `coordinates coords koordinater koordinaten latlon latlng latlong latitudelongitude position location gps geometry geom wkt point
  ${OTHER.position}`;

const START = `start started begin from departure depart dep origin pickup fran avgang avresa von abfahrt beginn anfang
  ${OTHER.start}`;
const END = `end ended stop to arrival arrive arr destination dest dropoff finish slut stopp till ankomst mal ende bis nach
  ankunft ziel ${OTHER.end}`;

/** Alone, `fin` is a German VIN. */
const ENDING = `${END} fin`;

function sided(side: string, things: string): string {
  return `${compounds(side, '_ s', things)} ${compounds(things, '_ de di', side)} ${compounds('trip fahrt', side, things)}`;
}

const TIMES = 'time datetime timestamp ts at tid tidpunkt zeit zeitpunkt uhrzeit heure hora ora tijd czas godzina aika';
const DATES = 'date datum day fecha data dato';
const PLACES =
  'position coordinates place location address city town plats ort adress adresse stad stadt point lieu ville lugar ciudad luogo citta plaats adres miejsce miasto sted';
const ODOMETERS = 'odometer odo km mileage matarstallning matare kmstand kilometerstand';

/** What a trip's position may be nested under, as in Samsara's `startCoordinates.latitude`. */
const NESTS = '_ coordinates location position point';
const LATS = `${compounds(NESTS, 'lat latitude')} latitud latitudine breite breitengrad pointy`;
const LONS = `${compounds(NESTS, 'lon lng long longitude')} longitud longitudine lange laenge langengrad pointx`;

/** English, Swedish and German headers, those of `OTHER_LANGUAGES`, and those of rFMS, Geotab, Samsara, Traccar and Webfleet. */
export const LOG_VOCABULARY: Vocabulary<HeaderRole> = vocabularyOf<HeaderRole>({
  vehicle: VEHICLE_NAMES,
  maybeVehicle: 'name namn id unit enhet einheit car bus nr no number nummer nom nombre nome naam nazwa navn nimi',
  trailer: 'trailer slap',
  time: `fixtime positiondatetime postime positiontime positionstid positionszeit gpstime gpsdatetime timestamp datetime time
    tidpunkt tid tidsstampel tidstampel datumtid datumochtid zeitstempel zeitpunkt zeit uhrzeit datumzeit datumuhrzeit
    datumunduhrzeit dateandtime datetimestamp timeofday klockslag klocka kl ts t dt epoch unix
    ${compounds('unix epoch event record recorded report location device log sample', 'time timestamp datetime at')}
    ${OTHER.time} utc when createdat servertime`,
  fallbackTime: 'createddatetime',
  date: `date datum day dag tag positiondate eventdate ${OTHER.date}`,
  lat: LAT_NAMES,
  lon: LON_NAMES,
  position: POSITION_NAMES,
  ignition: `${compounds('ignition ign tandning tandnings zundung zundungs zuendung engine motor acc', '_ state states status on')}
    ignitionevent ${OTHER.ignition}`,
  speed: `wheelbasedspeed ecuspeed canspeed speed velocity kmh kph mph spd sog speedmilesperhour hastighet fart geschwindigkeit
    ${compounds('speed hastighet geschwindigkeit', 'h kmh kph mph knots kn mps')} vehiclespeed ${OTHER.speed}`,
  odometer: `${compounds('_ total can ecu obd vehicle', 'odometer odo', '_ m meters metres mi miles value reading')}
    hrtotalvehicledistance totalvehicledistance totalmileage matarstallning matare kmstand kilometerstand tachostand
    ${OTHER.odometer}`,
  accuracy: `${compounds('_ horizontal h position location', 'accuracy', '_ m meters')} hacc noggrannhet genauigkeit ${OTHER.accuracy} hdop`,
  satellites: `${compounds('_ num no nr number n', 'satellites sats sat', '_ count used inuse')} satellitecount satelliter satelliten
    antalsatelliter ${OTHER.satellites}`,
  event: 'triggertype trigger event eventtype eventname handelse ereignis status state type typ activity aktivitet',
  valid: 'valid isvalid fixvalid validity giltig gultig gueltig',
  address:
    'address adress adresse postext street gata strasse place plats ort standort direccion indirizzo adres morada osoite',
  source: 'source',
  start: `${START} ${compounds('trip fahrt', START)} fahrtantritt`,
  end: `${END} ${compounds('trip fahrt', END)}`,
  startTime: sided(START, TIMES),
  endTime: sided(ENDING, TIMES),
  startDate: sided(START, DATES),
  endDate: sided(ENDING, DATES),
  startLat: sided(START, LATS),
  endLat: sided(ENDING, LATS),
  startLon: sided(START, LONS),
  endLon: sided(ENDING, LONS),
  startPlace: sided(START, PLACES),
  endPlace: sided(ENDING, PLACES),
  startOdometer: sided(START, ODOMETERS),
  endOdometer: sided(ENDING, ODOMETERS),
  km: `${compounds('_ trip driven total', 'distance km dist kilometers kilometres miles', '_ driven m meters metres mi miles')}
    stracka korstracka kordstracka distans avstand langd reslangd antalkm kordakm mil strecke fahrstrecke fahrtstrecke
    entfernung distanz kilometer gefahrenekm gefahrenekilometer mileage length ${OTHER.km}`,
});

const VEHICLE_WORD = /^(vehicle|truck|lorry|tractor|equipment|fordons?|lastbil|fahrzeug|lkw|plate|registration)/;
export const TRAILER_WORD: RegExp =
  /^(trailer|semitrailer|slap|anhanger|auflieger|remorque|remolque|rimorchio|oplegger|naczep)/;
const DISTANCE_WORD = /^(distance|dist|km|kms|kilomet(er|re)s?|miles|mileage|stracka|strecke|distanz)$/;
const NOT_DRIVEN_WORD =
  /^(h|hr|hour|speed|per|rate|cost|price|toll|odo|odometer|start|end|fuel|l|empty|loaded|private|remaining|straight|air|planned|max|avg)$/;
const TRAIT_WORD =
  /(speed|typ|type|model|modell|make|marke|status|state|group|grupp|gruppe|weight|class|driver|heading)$/;

/** The known headers and, for a role that none of them fills, a header that has the role's word among others. */
export function byHeader(headers: Row): Partial<Record<Role, number[]>> {
  const columns = headers.map((header, column) => ({ column, words: headerWords(header) }));
  const having = (word: RegExp, among = columns): number[] =>
    among.filter(({ words }) => words.some((it) => word.test(it))).map(({ column }) => column);
  // Whatever else its header says, as `trailer.vin` does, a trailer is not the truck.
  const trailer = having(TRAILER_WORD);
  const found = candidatesIn(
    headers.map((header, column) => (trailer.includes(column) ? '' : header)),
    LOG_VOCABULARY,
  );
  const known = [...trailer, ...Object.values(found).flat()];
  const unknown = columns.filter(({ column }) => !known.includes(column));
  const [lat, lon] = [having(/^(lat|latitude?)$/, unknown), having(/^(lon|lng|long|longitude?)$/, unknown)];
  const traits = [...having(TRAIT_WORD), ...lat, ...lon];
  const maybeVehicle = [
    ...having(VEHICLE_WORD, unknown).filter((column) => !traits.includes(column)),
    ...(found.maybeVehicle ?? []),
  ];
  const km = having(DISTANCE_WORD, unknown).filter((column) => !having(NOT_DRIVEN_WORD).includes(column));
  const sidedWord = (side: string): RegExp => new RegExp(`^(${side.split(/\s+/).join('|')})$`);
  const [starts, ends] = [having(sidedWord(START), unknown), having(sidedWord(END), unknown)];
  const within = (some: number[], side: number[]): number[] => some.filter((column) => side.includes(column));
  const times = having(/^(time|datetime|timestamp|date)$/, unknown);
  const isLogbook = found.time === undefined;
  const worded = {
    ...(lat.length === 1 && lon.length === 1 && { lat, lon }),
    km,
    // Beside a fix's own time, "Mileage" counts on from row to row.
    odometer: [...having(/^odometer$/, unknown), ...having(/^mileage$/)].filter(
      (it) => ![...starts, ...ends].includes(it),
    ),
    ...{
      startLat: within(lat, starts),
      startLon: within(lon, starts),
      endLat: within(lat, ends),
      endLon: within(lon, ends),
    },
    ...(isLogbook && lat.length === 2 && { startTime: within(times, starts), endTime: within(times, ends) }),
  };
  return {
    ...Object.fromEntries(Object.entries(worded).filter(([, some]) => some.length > 0)),
    ...found,
    maybeVehicle,
    trailer,
  };
}

import type { ColumnRole } from '../options.js';
import { compounds, type Vocabulary, vocabularyOf } from '../tables/headers.js';
import { OTHER_LANGUAGES as OTHER } from './languages.js';
import { type TripRole, tripRoleOf } from './trip-headers.js';

/** Beside the roles that a user can choose, those that are only ever recognised. */
type HeaderRole = ColumnRole | 'maybeVehicle' | 'fallbackTime' | 'event' | 'valid' | 'address' | 'source' | TripRole;

/** `kmPart` holds part of a trip's km. `startOther` and `endOther` say only which end of a trip they are about. */
type WordedRole = 'trailer' | 'kmPart' | 'startOther' | 'endOther';

/** The last two only mark columns that have another role: the user named it, or its cells alone gave it away. */
export type Role = HeaderRole | WordedRole | 'chosenTime' | 'byContent';

export const VEHICLE_NAMES = `${compounds(
  'vehicle truck lorry fordon fordons lastbil bil fahrzeug lkw kfz',
  '_ id name namn no nr number nummer num code ref reg registration label kennung bezeichnung',
)} veh vid vehid vehno vehicleidentifier objectno objectname objectid objekt objektnr objektnummer objektname object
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
export const POSITION_NAMES: string = `coordinates coords koordinater koordinaten latlon latlng latlong latitudelongitude position
  location gps geometry geom wkt point ${OTHER.position}`;

/** English, Swedish and German headers, `OTHER_LANGUAGES`, and rFMS, Geotab, Samsara, Traccar and Webfleet. */
const NAMES = vocabularyOf<Exclude<HeaderRole, TripRole>>({
  vehicle: VEHICLE_NAMES,
  maybeVehicle:
    'parentname parentid name namn id unit enhet einheit car bus nr no number nummer nom nombre nome naam nazwa navn nimi',
  time: `fixtime positiondatetime postime positiontime positionstid positionszeit gpstime gpsdatetime timestamp datetime time
    tidpunkt tid tidsstampel tidstampel datumtid datumochtid zeitstempel zeitpunkt zeit uhrzeit datumzeit datumuhrzeit
    datumunduhrzeit dateandtime datetimestamp timeofday klockslag klocka kl ts t dt epoch unix tmstmp tstamp
    ${compounds('unix epoch event record recorded report location device log sample', 'time timestamp datetime at')}
    ${OTHER.time} utc when createdat servertime`,
  fallbackTime: 'createddatetime',
  date: `date datum day dag tag positiondate eventdate ${OTHER.date}
    ${compounds('service operating operation operational', 'date day')} betriebstag trafikdygn trafikdag driftsdogn`,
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
  valid: `valid isvalid validity giltig gultig gueltig ${compounds('fix position pos location', 'valid validity ok')}
    validfix validposition ${compounds('gps gnss fix', 'status state quality')} fixtype fixmode gpsfix gnssfix gpsok hasfix
    gpslock fix valide valido valida geldig gyldig invalid isinvalid nofix ogiltig ungultig ungueltig`,
  address:
    'address adress adresse postext street gata strasse place plats ort standort direccion indirizzo adres morada osoite',
  source: 'source',
  km: `${compounds('_ trip driven total', 'distance km dist kilometers kilometres miles', '_ driven m meters metres mi miles')}
    stracka korstracka kordstracka distans avstand langd reslangd antalkm kordakm mil strecke fahrstrecke fahrtstrecke
    entfernung distanz kilometer gefahrenekm gefahrenekilometer mileage length ${OTHER.km}`,
});

export const LOG_VOCABULARY: Vocabulary<HeaderRole> = { get: (key) => NAMES.get(key) ?? tripRoleOf(key) };

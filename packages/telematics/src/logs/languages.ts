import { plainWords } from '../cells/words.js';

/** Headers as people write them, parted by commas, in the form that a vocabulary takes. */
function names(...languages: string[]): string {
  return languages
    .flatMap((headers) => headers.split(','))
    .map((header) => plainWords(header).join(''))
    .join(' ');
}

type Topic =
  | 'vehicle'
  | 'time'
  | 'date'
  | 'lat'
  | 'lon'
  | 'position'
  | 'ignition'
  | 'speed'
  | 'odometer'
  | 'accuracy'
  | 'satellites'
  | 'start'
  | 'end'
  | 'km';

/** French, Spanish, Portuguese, Italian, Dutch, Polish, Czech, Danish, Norwegian, Finnish, Hungarian, Romanian and Russian. */
export const OTHER_LANGUAGES: Readonly<Record<Topic, string>> = {
  vehicle: names(
    "véhicule, ID véhicule, nom du véhicule, immatriculation, immat, plaque, plaque d'immatriculation, camion, tracteur",
    'vehículo, ID vehículo, matrícula, placa, patente, tractora, veículo, viatura, caminhão',
    'veicolo, ID veicolo, targa, mezzo, automezzo, motrice, trattore',
    'voertuig, voertuig ID, voertuignaam, kenteken, nummerplaat, vrachtwagen, trekker',
    'pojazd, nazwa pojazdu, ID pojazdu, nr rejestracyjny, numer rejestracyjny, nr rej, rejestracja, samochód, ciągnik',
    'vozidlo, SPZ, RZ, registrační značka, køretøj, kjøretøy, nummerplade, lastebil',
    'ajoneuvo, rekisterinumero, rekisteritunnus, jármű, rendszám, vehicul, număr înmatriculare, объект, автомобиль, госномер',
  ),
  time: names(
    'horodatage, date et heure, date heure, heure, fecha y hora, fecha hora, marca de tiempo, data e hora, data hora, hora',
    'data e ora, data ora, orario, ora, datum en tijd, datum tijd, tijdstip, tijdstempel, tijd',
    'data i godzina, data godzina, data i czas, data czas, czas, godzina, datum a čas, datum čas, čas',
    'dato og tid, dato tid, tidspunkt, klokkeslæt, klokkeslett, aikaleima, kellonaika, aika',
    'időpont, idő, data și ora, timp, дата и время, время',
  ),
  date: names('jour, fecha, día, data, giorno, dzień, dato, päivämäärä, päivä, pvm, дата'),
  lat: names(
    'latitudine, breedtegraad, breedte, szerokość geograficzna, szerokość geogr, szer geogr, szerokość',
    'zeměpisná šířka, šířka, breddegrad, leveysaste, leveyspiiri, szélesség, földrajzi szélesség, широта',
  ),
  lon: names(
    'longitudine, lengtegraad, lengte, długość geograficzna, długość geogr, dł geogr, długość',
    'zeměpisná délka, délka, længdegrad, lengdegrad, pituusaste, pituuspiiri, hosszúság, földrajzi hosszúság, долгота',
  ),
  position: names(
    'coordonnées, coordenadas, posición, posição, coordinate, posizione, coördinaten, positie, współrzędne, pozycja',
    'souřadnice, posisjon, koordinaatit, sijainti, koordináták, coordonate, координаты',
  ),
  ignition: names(
    'contact, allumage, contacto, encendido, ignición, ignição, accensione, quadro, ontsteking, zapłon, stacyjka',
    'zapalování, tænding, tenning, sytytys, gyújtás, зажигание',
  ),
  speed: names(
    'vitesse, velocidad, velocidade, velocità, snelheid, prędkość, rychlost, hastighed, nopeus, sebesség, viteză, скорость',
  ),
  odometer: names(
    'odomètre, compteur, odómetro, cuentakilómetros, contachilometri, kilometerteller, tellerstand, licznik, stan licznika',
    'tachometr, kilometertæller, matkamittari, kilométeróra, одометр',
  ),
  accuracy: names('précision, precisão, precisione, nauwkeurigheid, dokładność, přesnost, tarkkuus, точность'),
  satellites: names('satélites, satelliti, satellieten, satelity, satellitter, satelliitit, спутники'),
  start: names(
    'début, origine, inicio, salida, origen, partida, inizio, partenza, vertrek, początek, wyjazd, fra, afgang, alku',
  ),
  end: names(
    'arrivée, final, llegada, destino, fim, chegada, fine, arrivo, destinazione, einde, eind, aankomst, koniec, przyjazd, til, slutt, loppu',
  ),
  km: names(
    'distancia, kilomètres, kilómetros, distanza, chilometri, afstand, dystans, odległość, vzdálenost, matka, távolság',
  ),
};

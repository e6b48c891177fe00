import { iso, type Point } from './journey.js';

export const sentence = (body: string) =>
  `$${body}*${[...Buffer.from(body)]
    .reduce((sum, byte) => sum ^ byte, 0)
    .toString(16)
    .toUpperCase()
    .padStart(2, '0')}`;

const minutes = (degrees: number, digits: number, sides: string) => {
  const size = Math.abs(degrees);
  const text = (Math.floor(size) * 100 + (size % 1) * 60).toFixed(6).padStart(digits + 9, '0');
  return `${text},${sides[degrees < 0 ? 1 : 0]}`;
};
const place = (p: Point) => `${minutes(p.lat, 2, 'NS')},${minutes(p.lon, 3, 'EW')}`;
const clock = (p: Point) => iso(p.seconds).slice(11, 19).replaceAll(':', '');
const dayFirst = (p: Point) => iso(p.seconds).slice(0, 10).split('-').reverse();

export const rmc = (p: Point, status = 'A') =>
  sentence(
    `GNRMC,${clock(p)}.00,${status},${place(p)},,,${dayFirst(p)
      .join('')
      .replace(/20(\d\d)$/, '$1')},,,A`,
  );
export const gga = (p: Point) => sentence(`GPGGA,${clock(p)}.000,${place(p)},1,09,0.9,95.0,M,40.0,M,,`);
export const zda = (p: Point) => sentence(`GPZDA,${clock(p)},${dayFirst(p).join(',')},00,00`);

export const kml = (body: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Document><name>Export</name>${body}</Document></kml>`;

export const kmlTrack = (points: Point[], name = `<name>${points[0].truck}</name>`) =>
  `<Placemark>${name}<gx:Track>${points.map((p) => `<when>${iso(p.seconds)}</when>`).join('\n')}${points.map((p) => `<gx:coord>${p.lon} ${p.lat} 90</gx:coord>`).join('\n')}</gx:Track></Placemark>`;

export const kmlPoint = (p: Point, inner: string) =>
  `<Placemark>${inner}<Point><coordinates> ${p.lon},${p.lat},0 </coordinates></Point></Placemark>\n`;
export const kmlStamp = (p: Point) => `<TimeStamp><when>${iso(p.seconds)}</when></TimeStamp>`;

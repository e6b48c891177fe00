// Runs first, in a checkout and in the published package, and so must load on a Node that is far too old.
import { readFileSync } from 'node:fs';

/** @type {string} Such as "^20.19 || >=22.12". */
const wanted = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).engines.node;
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

const lines = wanted.split(' || ').map((range) => {
  const [from = 0, fromMinor = 0] = range.replace(/^\D+/, '').split('.').map(Number);
  const fits = major === from ? minor >= fromMinor : range.startsWith('>=') && major > from;
  return {
    fits,
    words: range.startsWith('>=') ? `${from}.${fromMinor} or later` : `${from}.${fromMinor} or a later ${from}`,
  };
});

if (!lines.some(({ fits }) => fits)) {
  const choices = lines.map(({ words }) => words).join(', or ');
  console.error(`Haulwatt needs Node ${choices}, and this is Node ${process.versions.node}.`);
  process.exit(1);
}

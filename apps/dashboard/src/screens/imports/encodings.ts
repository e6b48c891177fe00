import type { Option } from '@/ui/fields';

const ENCODINGS: Readonly<Record<string, string>> = {
  '': 'Work it out',
  'windows-1252': 'Western European (Windows)',
  'windows-1250': 'Central European (Windows)',
  'iso-8859-2': 'Central European (ISO)',
  'windows-1257': 'Baltic (Windows)',
  'windows-1251': 'Cyrillic (Windows)',
  'windows-1253': 'Greek (Windows)',
  'windows-1254': 'Turkish (Windows)',
  cp850: 'Western European (DOS)',
  cp852: 'Central European (DOS)',
  macintosh: 'Western European (Mac)',
  gb18030: 'Simplified Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
};

/** The usual ones, and the one in force, which a script may have named. */
export function encodingOptions(inForce = ''): Option[] {
  return [...new Set([...Object.keys(ENCODINGS), inForce])].map((value) => ({
    value,
    label: ENCODINGS[value] ?? value,
  }));
}

import { InputError } from '@haulwatt/domain';

/** A year and a mark, or as little, is what every guesser tries around a word. */
const TRIVIAL_LENGTH = 5;
const RUNS = [
  'abcdefghijklmnopqrstuvwxyz',
  '01234567890123456789',
  'qwertyuiopasdfghjklzxcvbnm',
  'qwertzuiop',
  'azertyuiop',
];
const LOOKALIKES: Readonly<Record<string, string>> = {
  '@': 'a',
  4: 'a',
  3: 'e',
  1: 'i',
  '!': 'i',
  0: 'o',
  $: 's',
  5: 's',
  7: 't',
};

let listed: Promise<ReadonlySet<string>> | undefined;

/** Refuses a password from the list, a run, a repeat, or the member's own name or address, however thinly disguised. */
export async function requireUncommon(
  password: string,
  { name, email }: { readonly name: string; readonly email: string },
  field: string,
): Promise<void> {
  listed ??= import('@zxcvbn-ts/language-common').then(({ dictionary }) => new Set(dictionary['passwords-common']));
  const list = await listed;
  const own = ['haulwatt', name, ...name.split(' '), email, ...email.split('@')].map(plain);

  function isKnown(text: string): boolean {
    const spelt = [...text].map((character) => LOOKALIKES[character] ?? character).join('');
    const backwards = [...text].reverse().join('');
    const repeated = /^(.+?)\1+$/.exec(text)?.[1];
    return (
      [text, spelt, backwards].some(
        (form) => list.has(form) || own.includes(form) || RUNS.some((run) => run.includes(form)),
      ) ||
      (repeated !== undefined && isTrivial(repeated))
    );
  }
  const isTrivial = (text: string): boolean => text.length <= TRIVIAL_LENGTH || isKnown(text);

  const text = plain(password);
  const [, before = '', word = '', after = ''] = /^(\P{L}*)(.*?)(\P{L}*)$/su.exec(text) ?? [];
  if (isKnown(text) || isKnown(text.replace(/[^\p{L}\d]{1,2}$/u, '')) || (isKnown(word) && isTrivial(before + after))) {
    throw new InputError('This password is too common, and would soon be guessed. Try a few unrelated words.', field);
  }
}

function plain(text: string): string {
  return text.toLowerCase().replace(/[\s._-]/g, '');
}

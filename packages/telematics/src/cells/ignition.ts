import { isMissing, plainWords } from './words.js';

/** What a row says of the ignition. */
export const IGNITION = { unknown: 0, on: 1, off: 2 } as const;

const YES = /^(1|true|yes|y|ja|j|sant|wahr|on|pa|an|ein|oui|si|sim|tak|aan|kylla|ano|encendido|acceso|allume|ligado)$/;
const NO =
  /^(0|false|no|n|nej|nein|falskt|falsch|off|av|aus|non|nao|nie|uit|nee|nei|ei|ne|apagado|spento|eteint|desligado)$/;
const SUBJECT = /^(ignition|ign|engine|motor|tandning|zundung|zuendung|key|acc)(.+)$/;

export function isYes(text: string): boolean {
  return YES.test(plainWords(text).join(''));
}

export function isNo(text: string): boolean {
  return NO.test(plainWords(text).join(''));
}

/** An event that names the ignition, such as `IGNITION_ON`. Any other event says nothing of it. */
export function parseIgnitionEvent(text: string): number {
  const state = SUBJECT.exec(plainWords(text).join(''))?.[2];
  return (state === undefined ? undefined : parseIgnitionState(state)) ?? IGNITION.unknown;
}

/** A cell of an ignition column. Nothing for a coding that is not known: it is never guessed. */
export function parseIgnitionState(text: string): number | undefined {
  if (isMissing(text)) return IGNITION.unknown;
  const word = text.trim().replace(/^([01])[.,]0+$/, '$1');
  if (/^-?\d{2,}$|^-\d/.test(word)) return undefined;
  const plain = plainWords(word).join('');
  if (YES.test(plain) || /^(idle|idling|running|started|start|tomgang|leerlauf|till|paslagen)$/.test(plain)) {
    return IGNITION.on;
  }
  if (NO.test(plain) || /^(stopped|stop|stopp|fran|avslagen)$/.test(plain)) return IGNITION.off;
  return SUBJECT.test(plain) ? parseIgnitionEvent(plain) || undefined : undefined;
}

/** What the header of a column says that it holds, in English, German, French and Spanish. It is only a hint. */
import { folded, wordSet } from '../read/words.ts';

/** `range` is the day's open, high or low. `price` is any price that is not said to be the close. */
export type Role = 'adjusted' | 'close' | 'price' | 'range' | 'other';

/** The first role that any word of a header has is the header's: "Adj. Volume" is a volume, "Open price" an open. */
const WORDS: [Role, Set<string>][] = [
  [
    'other',
    wordSet(`
      volume vol volumen volumes umsatz stuck stucke stueck stuecke stuckzahl handelsvolumen turnover trades
      transactions qty quantity shares titres quantite capitaux efectivo negociado interest oi openint int
      change chg changes pct percent veranderung anderung variation variacion var dif diff
      dividend dividends dividende dividenden dividendo dividendos div split splits gains factor coefficient
      cap marketcap vwap wap prev previous vortag veille anterior bid ask geld brief spread
      year month weekday week jahr monat annee mois ano mes time zeit uhrzeit heure hora unix timestamp per`),
  ],
  [
    'range',
    wordSet(`
      open opening high low eroffn eroffnung eroeffnung eroffnungskurs erster hoch tief hochst tiefst hochstkurs tiefstkurs
      tageshoch tagestief ouverture ouv premier haut bas apertura abrir maximo minimo max min alto bajo maximum minimum`),
  ],
  [
    'adjusted',
    wordSet(`
      adj adjusted adjclose adjustedclose closeadj bereinigt bereinigter bereinigte ber angepasst angepasster
      adjustiert adjustierter ajuste ajustee ajustado ajustada ajust aj ajus corrige corrigee corregido
      korrigiert korrigierter`),
  ],
  [
    'close',
    wordSet(
      'close closing schluss schlusskurs schlusspreis cloture clot fermeture fermer cierre chiusura fechamento cerrar settle settlement',
    ),
  ],
  [
    'price',
    wordSet(`
      price prices last ltp value nav kurs kurse preis wert zuletzt letzter cours prix dernier valeur
      precio ultimo valor cotizacion`),
  ],
];

const FILLERS = wordSet(`
  px de du des la le l d en in of plus mas daily day total traded stock capital market ex ratio amount number no
  unadjusted raw usd eur gbp chf jpy cad aud nzd hkd sgd cny inr sek nok dkk pln mxn brl zar euro euros`);
const DATE_WORDS = wordSet('date dates datum fecha time timestamp datetime zeit unix');
const PERIOD_WORDS = wordSet('day tag jour dia week woche semaine semana month monat mois mes period');
const SYMBOL_WORDS = wordSet(
  'ticker tickers symbol symbols symbole simbolo name nom nombre asset security instrument code isin wkn',
);

function wordsOf(header: string): { word: string; start: number; end: number }[] {
  return Array.from(header.matchAll(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{L}+|\d+/gu), (match) => ({
    word: folded(match[0]),
    start: match.index,
    end: match.index + match[0].length,
  }));
}

/** Splits a header such as "AAPL.Close" into its role and the rest, which names the asset. */
export function readHeader(header: string): { role?: Role; asset: string } {
  // Some sites number their columns ("4. close"), and a web page's header may run on into its explanation.
  const text = header
    .replace(/^\d+[a-z]?\. /, '')
    .replace(/ ?(close price adjusted|adjusted clos\w+ price adjusted) for .*/i, '');
  const words = wordsOf(text);
  const roles = WORDS.filter(([, known]) => words.some(({ word }) => known.has(word))).map(([role]) => role);
  // "Dividend adjusted close" is no dividend.
  const role = roles.includes('adjusted') && roles.includes('close') ? 'adjusted' : roles[0];
  if (!role) return { asset: header };
  const rest = words.filter(({ word }) => !FILLERS.has(word) && !WORDS.some(([, known]) => known.has(word)));
  return { role, asset: rest.length > 0 ? text.slice(rest[0].start, rest.at(-1)!.end) : '' };
}

export function namesDate(header: unknown): boolean {
  if (typeof header !== 'string' || header.length > 40) return false;
  const words = wordsOf(header).map(({ word }) => word);
  // "Day" is a date, but "Day high" is a price.
  return words.some((word) => DATE_WORDS.has(word)) || (words.length === 1 && PERIOD_WORDS.has(words[0]));
}

export function namesRate(header: string): boolean {
  return /yield|interest|zins|libor|euribor|sofr|^(dgs|dtb|gs)\d|(^|[^a-z\d])\d\d? ?(m|mo|months?|y|yr|years?)$/i.test(
    header,
  );
}

export function namesClaims(header: string): boolean {
  return /claim|\bloss(es)?\b|severity|incurred|\bcharges\b|schaden|sinistr|siniestr/i.test(header);
}

/** Whether a header is written as the symbol of a share or a currency is. */
export function isTicker({ text, role }: { text: string; role?: Role }): boolean {
  return /^[A-Z^][A-Z\d.=^_/-]{0,11}$/.test(text) && (!role || text === 'LOW');
}

export function namesSymbol(header: unknown): boolean {
  return typeof header === 'string' && header.length < 40 && wordsOf(header).some(({ word }) => SYMBOL_WORDS.has(word));
}

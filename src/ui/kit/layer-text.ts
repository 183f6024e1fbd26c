/** A layer as reinsurers write it: "200 xs 50", "unlimited xs 50" or "80% of 200 xs 50". */
import { significant } from '../../math/significant.ts';
import { numberText, parseNumber } from './number-text.ts';

export interface LayerTerms {
  attachment: number;
  limit?: number;
  share?: number;
}

const LAYER = /^(?:(.+?%)\s*(?:of|p\/o)?)?(.*?)(?:xs|xl|x|(?:in )?excess of)(.+)$/i;

const POWERS: Record<string, number> = { k: 3, m: 6, mn: 6, bn: 9 };

/** A number, perhaps in thousands, millions or billions, as in 2.5m. */
function parseAmount(text: string): number {
  const [, digits, unit] = /^(.*\d)\s*(k|mn?|bn)$/i.exec(text.trim()) ?? [];
  return unit ? significant(parseNumber(digits) * 10 ** POWERS[unit.toLowerCase()], 15) : parseNumber(text);
}

function amountText(amount: number): string {
  if (amount >= 1e6 && amount % 1e4 === 0) return `${numberText(amount / 1e6)}m`;
  return amount >= 1e5 && amount < 1e6 && amount % 1e3 === 0 ? `${amount / 1e3}k` : numberText(amount);
}

export function layerText({ attachment, limit, share = 1 }: LayerTerms): string {
  const part = share === 1 ? '' : `${numberText(share, { percent: true })}% of `;
  return `${part}${limit === undefined ? 'unlimited' : amountText(limit)} xs ${amountText(attachment)}`;
}

export function parseLayer(text: string): LayerTerms {
  const [whole, share, limit, attachment] = LAYER.exec(text.trim()) ?? [];
  if (!whole)
    throw new Error(`"${text.trim().slice(0, 40)}" is not a layer; write its limit and attachment as 200 xs 50`);
  return {
    attachment: parseAmount(attachment),
    ...(!/^(|unl\.?|unlimited|∞)$/i.test(limit.trim()) && { limit: parseAmount(limit) }),
    ...(share && { share: parseNumber(share) }),
  };
}

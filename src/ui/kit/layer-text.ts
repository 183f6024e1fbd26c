/** A layer as reinsurers write it: "200 xs 50", "unlimited xs 50" or "80% of 200 xs 50". */
import { numberText, parseNumber } from './number-text.ts';

export interface LayerTerms {
  attachment: number;
  limit?: number;
  share?: number;
}

const LAYER = /^(?:(.+?%)\s*(?:of|p\/o)?)?(.*?)(?:xs|xl|x|(?:in )?excess of)(.+)$/i;

export function layerText({ attachment, limit, share = 1 }: LayerTerms): string {
  const part = share === 1 ? '' : `${numberText(share, { percent: true })}% of `;
  return `${part}${limit === undefined ? 'unlimited' : numberText(limit)} xs ${numberText(attachment)}`;
}

export function parseLayer(text: string): LayerTerms {
  const [whole, share, limit, attachment] = LAYER.exec(text.trim()) ?? [];
  if (!whole)
    throw new Error(`"${text.trim().slice(0, 40)}" is not a layer; write its limit and attachment as 200 xs 50`);
  return {
    attachment: parseNumber(attachment),
    ...(!/^(|unl\.?|unlimited|∞)$/i.test(limit.trim()) && { limit: parseNumber(limit) }),
    ...(share && { share: parseNumber(share) }),
  };
}

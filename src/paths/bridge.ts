import { placesOf, principalMixing, type Construction, type Motion } from './construction.ts';

/** A date whose level is drawn given those at `left` and `right`. Date -1 is time 0, and the root has no right. */
interface Node {
  date: number;
  left: number;
  right: number;
  /** The share of the way from left to right, and the deviation that remains. */
  share: number;
  deviation: number;
  /** How many halvings lead to it. */
  generation: number;
}

/** The nodes depth first, which finishes the dates in order while only about log2(dates) levels wait. */
function bisect(times: Float64Array): Node[] {
  const last = times.length - 1;
  const nodes: Node[] = [
    { date: last, left: -1, right: last, share: 0, deviation: Math.sqrt(times[last]), generation: 0 },
  ];
  const visit = (left: number, right: number, generation: number): void => {
    if (right - left < 2) return;
    const date = (left + right) >> 1;
    const start = times[left] ?? 0;
    const share = (times[date] - start) / (times[right] - start);
    nodes.push({
      date,
      left,
      right,
      share,
      deviation: Math.sqrt(share * (times[right] - times[date])),
      generation,
    });
    visit(left, date, generation + 1);
    visit(date, right, generation + 1);
  };
  visit(-1, last, 1);
  return nodes;
}

/**
 * What the shader reads: the `lead` nodes that it draws first, so that each date's is drawn before its step, and then a
 * row for each date, with the node that takes over that date's place.
 */
function schedule(nodes: Node[], width: number): { lead: number; rows: Float64Array } {
  const lead = 1 + nodes.reduce((most, { date }, index) => Math.max(most, index - date), 0);
  const rows = new Float64Array(4 * (lead + nodes.length));
  const places = new Uint32Array(nodes.length);
  for (let index = 0; index < lead + nodes.length; index++) {
    const place = index < lead ? (index + 1) * width : places[index - lead];
    rows.set([2 ** 23 + place, 2 ** 23], 4 * index);
    if (index >= nodes.length) continue;
    const { date, left, right, share, deviation } = nodes[index];
    rows.set([2 ** 23 + (places[left] ?? 0) + 2048 * places[right], share, deviation], 4 * index + 1);
    places[date] = place;
  }
  return { lead, rows };
}

/** The Brownian bridge, for each principal factor of the assets: the last date first, then ever finer midpoints. */
export function bridge(motion: Motion): Construction {
  const width = motion.scales.length;
  const nodes = bisect(motion.times);
  const places = placesOf(nodes.map(({ generation }) => generation));
  return {
    mixing: principalMixing(motion).mixing,
    triangular: false,
    dimensions: Uint32Array.from(
      { length: nodes.length * width },
      (_, draw) => places[Math.floor(draw / width)] * width + (draw % width),
    ),
    shader() {
      const { lead, rows } = schedule(nodes, width);
      // Few sizes, so that changing the dates seldom recompiles.
      const levels = 1 + Math.max(10, lead + (lead % 2));
      return [
        {
          files: ['paths/bridge'],
          integers: { bridgeLead: lead },
          quads: { bridgeNodes: rows },
          carried: { bridgeLevels: levels * width },
        },
      ];
    },
    transposed(motions, out) {
      for (let node = nodes.length - 1; node >= 0; node--) {
        const { date, left, right, share, deviation } = nodes[node];
        for (let j = 0; j < width; j++) {
          const pull = motions[date * width + j];
          out[node * width + j] = deviation * pull;
          if (left >= 0) motions[left * width + j] += (1 - share) * pull;
          motions[right * width + j] += share * pull;
        }
      }
    },
  };
}

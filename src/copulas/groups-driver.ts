/**
 * Samples of groups. The copula between them fills the row with their leads, and each group is drawn given its own.
 *
 * Tail sampling acts on those leads, but one large risk need not make a sum or another risk large. So when it picks such
 * a group, it starts from a risk picked at random, finds the group's lead, and draws the other leads given that.
 */
import type { ShaderPart } from '../compiler/shader-part.ts';
import { sum } from '../math/matrix.ts';
import type { Sampler } from '../pipeline/method.ts';
import type { CopulaDriver } from '../pipeline/problem.ts';
import type { Source } from '../pipeline/stages.ts';
import { blockOf } from './block.ts';
import type { Copula } from './copula.ts';
import { copulaDriver, type DriverOptions } from './driver.ts';
import type { Groups } from './groups.ts';
import { leadingDraw, leadsOf, loadingsAlong } from './tail-lead.ts';
import type { TailTuning } from './tail-source.ts';

/** One group's share of the shader. Its statements set the variables `risk0`, `risk1`, ... of its risks. */
interface GroupCode {
  parts: ShaderPart[];
  /** The first coordinate that it leaves for the next group. */
  end: number;
  /** Draws the group given the score `lead<g>`. */
  givenLead: string;
  /** Draws it given that one risk has the coordinate `ledLead`, and then puts the group's lead there. */
  givenRisk?: string;
}

const isLedByLargest = (copula: Copula): boolean => leadsOf(copula, false)[0] === 'largest';

function groupCode(
  { risks, copula }: Groups['members'][number],
  g: number,
  start: number,
  sampler: Sampler | undefined,
  fromRisks: boolean,
): GroupCode {
  if (risks.length === 1) return { parts: [], end: start, givenLead: `risk${risks[0]} = lead${g};` };
  const { elliptical } = copula;
  const ones = risks.map(() => 1);
  const direction = elliptical ? loadingsAlong(elliptical.correlations(), ones) : ones;
  const block = blockOf(copula, leadingDraw({ kind: leadsOf(copula, false)[0], copula, direction }, sampler));
  // An elliptical block never reads its first coordinate.
  const first = elliptical ? start - 1 : start;
  const end = first + block.dimensions;
  const scores = risks.map((risk, i) => `risk${risk} = row[${i}];`).join(' ');
  const draw = (name: string, bits: string): string => `${name}Lead = ${bits}; ${name}Sample(${first}u); ${scores}`;
  const givenLead = draw(`group${g}`, `bitsOfScore(lead${g})`);
  const parts = block.shader(`group${g}`, 0, true);
  if (!fromRisks || isLedByLargest(copula)) return { parts, end, givenLead };

  // One more coordinate picks a risk: either the one that the draw is conditioned on, or the one that leads.
  const name = `picked${g}`;
  const picked = blockOf(copula, leadingDraw({ kind: 'any', copula, direction }, sampler));
  const lead = elliptical
    ? `${name}ScoreOf(${risks.map((_, i) => `${name}Loading(${i}u) * ${name}Vector[${i}]`).join(' + ')})`
    : `row[multiplyHigh(coordinate(${end}u), ${risks.length}u)]`;
  return {
    parts: [...parts, ...picked.shader(name, 0, true), { tables: { [`${name}Loading`]: direction } }],
    end: end + 1,
    givenLead,
    givenRisk: `${draw(name, 'ledLead')} ledLead = bitsOfScore(${lead});`,
  };
}

/** The step that starts from a risk. It stands in for that of shaders/copulas/tail-source.wgsl, and uses its parts. */
function stepFromRisks({ members, between }: Groups, codes: GroupCode[], leads: Source): string[] {
  const densities = codes.map(({ givenRisk }, g) => {
    const scores = givenRisk ? members[g].risks.map((risk) => `risk${risk}`) : [`lead${g}`];
    return `(${scores.map((score) => `leadDensityAt(${score})`).join(' + ')}) / ${scores.length}.0`;
  });
  return [
    'let stratum = leadTowardsTail();',
    // The same coordinate tells the copula between the groups which of its leads is given.
    `let chosen = multiplyHigh(coordinate(${between.elliptical ? leads.dimensions - 1 : 1}u), LEAD_SIZE);`,
    ...codes.map(({ givenRisk }, g) => (givenRisk ? `if (chosen == ${g}u) { ${givenRisk} }` : '')),
    'ledSample(LEAD_PLACED);',
    ...codes.map((_, g) => `let lead${g} = row[${g}];`),
    ...codes.map(({ givenLead, givenRisk }, g) => (givenRisk ? `if (chosen != ${g}u) { ${givenLead} }` : givenLead)),
    // Any group could have been chosen, and any of its risks, so their densities are averaged.
    `weight *= f32(LEAD_SIZE) / (${densities.join(' + ')});`,
  ];
}

function groupsSource(grouped: Groups, leads: Source, sampler: Sampler | undefined, fromRisks: boolean): Source {
  const codes: GroupCode[] = [];
  for (const [g, member] of grouped.members.entries())
    codes.push(groupCode(member, g, codes.at(-1)?.end ?? leads.dimensions, sampler, fromRisks));
  const risks = grouped.members.flatMap((member) => member.risks);
  const fromLeads = [
    'betweenStep(step);',
    ...codes.map((_, g) => `let lead${g} = row[${g}];`),
    ...codes.map(({ givenLead }) => givenLead),
  ];
  const statements = [
    ...risks.map((risk) => `var risk${risk} = 0.0;`),
    ...(fromRisks ? stepFromRisks(grouped, codes, leads) : fromLeads),
    ...risks.map((risk) => `row[${risk}] = risk${risk};`),
  ];
  return {
    ...leads,
    dimensions: codes.at(-1)!.end,
    width: grouped.dimension,
    shader: () => [
      // The leads' own `sourceStep` becomes `betweenStep`.
      ...leads.shader().map((part): ShaderPart => ({ rename: ['source', 'between'], ...part })),
      ...codes.flatMap(({ parts }) => parts),
      {
        files: ['copulas/groups'],
        code: `fn sourceBegin() {}\n\nfn sourceStep(step: u32) {\n${statements.join('\n')}\n}\n`,
      },
    ],
  };
}

export function groupsDriver(grouped: Groups, options: Omit<DriverOptions, 'copulas'>): CopulaDriver {
  const { members, between } = grouped;
  const hidesRisks = !members.every(({ copula }) => isLedByLargest(copula));
  const driver = copulaDriver({
    ...options,
    copulas: { copula: hidesRisks ? { ...between, drawFromLargest: undefined } : between },
    titles: { copula: 'the groups' },
    direction() {
      const weights = options.direction();
      return members.map(({ risks }) => sum(risks.map((risk) => weights[risk])));
    },
  });
  const isPicking = (tuning?: TailTuning): boolean => tuning?.kind === 'any' || members.length === 1;
  return {
    ...driver,
    samplers: ['conditional', 'frailty'],
    whyNoRankedTail: 'groups have no formula for the weight of a sample that ranks have moved',
    source(settings, samples, tuning) {
      const leads = driver.source(settings, samples, tuning);
      const fromRisks = leads.weighted && hidesRisks && isPicking(tuning as TailTuning | undefined);
      return groupsSource(grouped, leads, settings.sampler, fromRisks);
    },
  };
}

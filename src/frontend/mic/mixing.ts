// Keeps agents and bare combinators apart. A γ, δ or ε beside an agent would meet the cells that encode that agent.
import type { Problems } from '../../base/errors/problems.js';
import { addTo } from '../../base/util/maps.js';
import type { Template } from './library.js';
import type { Outline } from './resolve.js';
import { locateName, PRIMITIVES, type Named } from './tree.js';

export const ERASER =
  'Declare such an eraser as `agent Drop(p)`, with a rule for each agent that it meets: `rule Drop(*) >< S(*; n) { Drop(n) }`.';

/** Sets `ofAgents`, reports each net that holds both sorts of cell, and returns those that hold combinators. */
export function checkMixing(outlines: ReadonlyMap<Template, Outline>, problems: Problems): Set<Template> {
  const users = new Map<Template, Template[]>();
  for (const [user, { firstUses }] of outlines) for (const used of firstUses.keys()) addTo(users, used, user);
  const holding = (holds: (template: Template) => unknown): Set<Template> => {
    const found = new Set([...outlines.keys()].filter(holds));
    for (const template of found) for (const user of users.get(template) ?? []) found.add(user);
    return found;
  };
  const bare = holding((template) => outlines.get(template)?.bare);
  const ofAgents = holding(({ isRule, agents }) => isRule || agents.size > 0);

  for (const [template, outline] of outlines) {
    template.ofAgents = ofAgents.has(template);
    if (!template.ofAgents) continue;
    const report = (place: Named, cause: string): void =>
      problems.add({
        code: 'mixed-cells',
        message: `${cause}, and agents do not mix with γ, δ or ε.`,
        location: locateName(template.module.source, place),
        hint: `Use an agent in its place; for an ε, \`Drop()\`. ${ERASER}`,
      });
    const { bare: own, firstUses } = outline;
    if (own)
      report(own, PRIMITIVES.has(own.name) ? `\`${own.name}\` is a combinator` : 'The `_` here is an ε');
    for (const [used, cell] of firstUses) {
      if (bare.has(used) && !ofAgents.has(used)) report(cell, `The net \`${used.name}\` holds combinators`);
    }
  }
  return bare;
}

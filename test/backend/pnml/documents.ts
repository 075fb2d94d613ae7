import { expect } from 'vitest';
import { MiccError } from '../../../src/base/errors/errors.js';
import { readPnml } from '../../../src/backend/pnml/read.js';

/** A document whose content starts on line 2. */
export const pnml = (content: string) => `<pnml><net id="n"><page id="g">\n${content}\n</page></net></pnml>`;

/** A place, a transition and an arc between them, on lines 2, 3 and 4, with extra text inside each. */
export const withParts = ({ place = '', transition = '', arc = '', arcAttributes = '' }) =>
  pnml(`<place id="p">${place}</place>
<transition id="t">${transition}</transition>
<arc id="a" source="p" target="t" ${arcAttributes}>${arc}</arc>`);

/** A net in one line: `p=2 q=0 | t: 2p -> q unless r, resets s, priority 1`. */
export function summary(input, options = {}) {
  const { places, transitions } = readPnml(input, options);
  const side = (arcs) =>
    arcs.map(({ place, weight }) => `${weight > 1 ? weight : ''}${places[place].name}`).join('+');
  return [
    places.map(({ name, tokens }) => `${name}=${tokens}`).join(' '),
    ...transitions.map(({ name, inputs, outputs, inhibitors, resets, priority }) => {
      const extras = [
        inhibitors && `unless ${side(inhibitors)}`,
        resets && `resets ${side(resets.map((place) => ({ place })))}`,
        priority && `priority ${priority}`,
      ];
      return `${`${name}: ${side(inputs)} -> ${side(outputs)}`.trim()} ${extras.filter(Boolean).join(', ')}`.trim();
    }),
  ].join(' | ');
}

/** The error that reading gives, with the code and `line:column` of its first diagnostic. */
export function refusal(input, options = {}) {
  try {
    readPnml(input, { file: 'x.pnml', ...options });
  } catch (error) {
    if (!(error instanceof MiccError)) throw error;
    const { code, location } = error.diagnostics[0];
    return { error, code, at: `${location?.line}:${location?.column}`, message: error.message };
  }
  return expect.unreachable('The file was accepted.');
}

// The places, transitions and arcs of a Petri net as statements of DOT.
import { roleOf, type Place, type Transition } from '../../core/petri-net.js';
import { statement, wrapped } from './graphviz.js';
import type { Attributes } from './markup.js';
import { PALETTE } from './palette.js';

/** `blanks` is how many lines of text fit between the middle of a place and its edge; `len` is an arc's length. */
export const FULL_SIZE = { fontsize: 11, blanks: 1, margin: '0.14,0.04', len: 2.2, wrap: 22 };

export type Style = typeof FULL_SIZE;

export const BOX: Attributes = { style: 'rounded', color: PALETTE.faint, fontsize: 14, margin: 12 };

export function defaults({ len }: Style): string[] {
  return [statement('edge', { len }), statement('node', { style: 'filled', fillcolor: PALETTE.paper })];
}

export function placeShape({ fontsize }: Style): string {
  return statement('node', { shape: 'circle', fixedsize: 'shape', width: 0.34, fontsize });
}

export function transitionShape({ margin, fontsize }: Style): string {
  return statement('node', { shape: 'box', fixedsize: 'false', height: 0.3, margin, fontsize });
}

export function placeLabel({ name, tokens, capacity }: Place, { blanks, wrap }: Style): string {
  const caption = wrapped(name, wrap) + (capacity === undefined ? '' : `\ncapacity ${capacity}`);
  const marking = tokens === 0 ? ' ' : tokens === 1 ? '●' : String(tokens);
  const gap = '\n '.repeat(blanks);
  // As many blank lines above as the name takes below leave the marking in the middle of the circle.
  return `${caption.replace(/.+/g, ' ')}${gap}\n${marking}${gap}\n${caption}`;
}

/** The node gets the class `transition-i` for each transition `i` that it stands for. */
export function transitionLook(transition: Transition, indices: readonly number[], name: string): Attributes {
  const role = roleOf(transition);
  return {
    class: ['transition', role, ...indices.map((index) => `transition-${index}`)].join(' '),
    label: wrapped(name, 24) + (transition.priority ? `\npriority ${transition.priority}` : ''),
    style: role === 'step' ? 'filled' : 'filled,dashed',
    fillcolor: role === 'step' ? PALETTE.delta : PALETTE.paper,
  };
}

/** A test of a place, an arc in and an arc out, is one dashed line. An arc that `runsBack` points against the layers. */
export function arcStatements(
  {
    inputs,
    outputs,
    inhibitors = [],
    resets = [],
  }: Pick<Transition, 'inputs' | 'outputs' | 'inhibitors' | 'resets'>,
  node: string,
  { len }: Style,
  nodeOf: (place: number) => string,
  runsBack: (place: number) => boolean,
): string[] {
  const label = (weight: number): string | undefined => (weight === 1 ? undefined : String(weight));
  const given = new Map(outputs.map(({ place, weight }) => [place, weight]));
  const taken = inputs.map(({ place, weight }) => {
    const test = given.get(place) === weight && given.delete(place);
    const style = test
      ? { class: 'test', dir: 'none', style: 'dashed', color: PALETTE.faint, len: 2 * len }
      : {};
    return statement(`${nodeOf(place)} -> ${node}`, { label: label(weight), ...style });
  });
  return [
    ...taken,
    ...inhibitors.map(({ place, weight }) =>
      statement(`${nodeOf(place)} -> ${node}`, {
        class: 'inhibitor',
        label: label(weight),
        arrowhead: 'odot',
      }),
    ),
    ...resets.map((place) =>
      statement(`${nodeOf(place)} -> ${node}`, { class: 'reset', arrowhead: 'normalnormal' }),
    ),
    ...Array.from(given, ([place, weight]) =>
      runsBack(place)
        ? statement(`${nodeOf(place)} -> ${node}`, { label: label(weight), dir: 'back' })
        : statement(`${node} -> ${nodeOf(place)}`, { label: label(weight) }),
    ),
  ];
}

// What is probably a mistake in a PNML file, and what micc reads less strictly than the tool that wrote it.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { arcCount, type PetriNet } from '../../core/petri-net.js';
import { childOf, quote, textOf } from './labels.js';
import { stochasticProperty } from './priorities.js';
import type { Position, XmlElement, XmlReader } from './xml-reader.js';

/** Under these any delay is possible, so time forbids no order of firings. */
const UNBOUNDED_DELAYS = /^(|IMMEDIATE|EXPONENTIAL|GAMMA|LOGNORMAL|NORMAL|WEIBULL|UNDEFINED)$/;
const PLACE_LABELS = new Set(['name', 'initialmarking', 'marking', 'capacity', 'graphics', 'toolspecific']);
const MOST_ISOLATED = 3;
/** The types of net whose labels micc knows. */
const KNOWN_TYPE = /^$|ptnet|pnmlcoremodel|pt-hlpng|P\/T net|yasper|epnml|ResetInhibitor|StochasticNet/i;
/** The labels of nodes and arcs that micc reads, or that cannot bear on firing. */
const KNOWN_LABEL =
  /^(.*name|.*graphics|toolspecific|(hl)?(initial)?marking|(initial)?capacity|(hl)?inscription|weight|(arc)?type|kind|priority|timed|rate|(split|join)(type)?|orientation|arcpath|description|documentation|comment|label|text)$/;
const MOST_IGNORED = 10;

export class PnmlWarnings {
  /** One for each message. */
  private readonly ignored = new Map<string, Position>();
  /** A label of a place that holds a number, and that micc does not know. */
  private strayCount: XmlElement | undefined;

  private isUnknownType = false;

  constructor(private readonly xml: XmlReader) {}

  noteNet({ attributes }: XmlElement): void {
    this.isUnknownType = !KNOWN_TYPE.test(attributes.type ?? '');
  }

  /** In a net of an unknown type, any label may be part of the firing rule. */
  noteLabels({ children }: XmlElement): void {
    if (!this.isUnknownType) return;
    for (const label of children) {
      if (!KNOWN_LABEL.test(label.name) && this.ignored.size < MOST_IGNORED)
        this.ignore(
          label,
          `micc knows neither this type of net nor its label <${label.name}>, and fires as if it were not there.`,
        );
    }
  }

  notePlace(place: XmlElement): void {
    this.strayCount ??= place.children.find(
      (label) => !PLACE_LABELS.has(label.name) && /^[1-9]\d*$/.test(textOf(label)),
    );
    const yasper = place.children.find(({ attributes }) => attributes.tool === 'Yasper');
    const cases = yasper && childOf(yasper, 'tokencasesensitive');
    if (cases && textOf(cases) === 'true')
      this.ignore(cases, 'Yasper keeps the tokens of different cases apart here, and micc lets them mix.');
  }

  noteTransition(transition: XmlElement): void {
    if (!UNBOUNDED_DELAYS.test(stochasticProperty(transition, 'distributionType') ?? ''))
      this.ignore(
        transition,
        'The delay of this transition may rule out some runs. micc has no time, and counts them.',
      );
  }

  ignore({ line, column }: Position, message: string): void {
    if (!this.ignored.has(message)) this.ignored.set(message, { line, column });
  }

  about(petri: PetriNet, net: Position, positionOf: (transition: number) => Position): Diagnostic[] {
    const { places, transitions, origin } = petri;
    const warnings = Array.from(this.ignored, ([message, at]): Diagnostic => ({
      code: 'ignored-annotation',
      message,
      location: this.xml.locate(at),
    }));
    // What micc has compiled may well be empty.
    if (origin) return warnings;
    const hasSource = transitions.some(({ inputs, outputs }) => inputs.length === 0 && outputs.length > 0);
    if (!hasSource && places.every(({ tokens }) => tokens === 0)) warnings.push(this.noToken(net));
    const isolated = transitions.flatMap((transition, index) => (arcCount(transition) === 0 ? index : []));
    for (const index of isolated.slice(0, MOST_ISOLATED)) {
      warnings.push({
        code: 'isolated-transition',
        message: `The transition ${quote(transitions[index].name)} has no arc, so it can always fire, and no marking is dead.`,
        location: this.xml.locate(positionOf(index)),
        hint: 'Connect it, or remove it.',
      });
    }
    return warnings;
  }

  private noToken(net: Position): Diagnostic {
    const { strayCount, xml } = this;
    return {
      code: 'no-token',
      message: 'This net has no token, so its one marking is the empty one.',
      location: xml.locate(net),
      hint: 'Give a place an <initialMarking>.',
      ...(strayCount && {
        related: [
          { message: `A <${strayCount.name}> is not read as a marking.`, location: xml.locate(strayCount) },
        ],
      }),
    };
  }
}

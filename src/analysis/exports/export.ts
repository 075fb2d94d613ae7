// A model as a file for another tool. Each writer is loaded only when it is needed.
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { listOf } from '../../base/util/suggest.js';
import type { PromelaOptions } from '../../backend/promela/claims.js';
import { fairnessUnder } from '../../core/fairness.js';
import type { PetriAtoms } from '../../core/petri-atoms.js';
import type { Property } from '../../core/formula.js';
import { hasNet, type AnyModel, type InteractionModel } from '../../core/model.js';
import type { Encoding, PetriEncoding, PetriNet } from '../../core/petri-net.js';

export const TARGETS = ['pnml', 'cham', 'maude', 'promela', 'mic'] as const;

export type Target = (typeof TARGETS)[number];

/** What to write, and how. */
export interface ExportOptions extends EncodingOptions {
  readonly to?: Target;
  readonly encoding?: PetriEncoding;
  /** Write rules with variables: a symmetric net, or for a process a `cham 2` file. */
  readonly coloured?: boolean;
  /** By default, those that the model's file states. */
  readonly properties?: readonly Property[];
  /** As for `ask`. */
  readonly fair?: boolean;
  readonly maxSource?: number;
}

/** The text to write, and what to say of it. */
export interface Export {
  readonly chunks: Iterable<string>;
  /** Counts under plural names, such as `places`. */
  readonly size: Readonly<Record<string, number>>;
  readonly encoding?: PetriEncoding;
  readonly warnings?: readonly Diagnostic[];
  /** For a Petri net: the contest's XML, with micc's own questions and the properties. */
  propertyFile?(): Promise<string>;
  /** The properties that it cannot carry. */
  readonly propertyFileWarnings?: readonly Diagnostic[];
}

/** What a file that has no interaction net can still become. */
const LATER_TARGETS: Partial<Record<string, readonly Target[]>> = {
  petri: ['pnml', 'promela'],
  ccs: ['pnml', 'promela'],
  cham: ['pnml', 'maude', 'promela'],
};

export async function exportModel(model: AnyModel, options: ExportOptions = {}): Promise<Export> {
  const { to = 'pnml', encoding } = options;
  const targets = LATER_TARGETS[model.kind ?? 'net'] ?? TARGETS;
  if (!targets.includes(to)) {
    throw new InputError({
      code: 'usage',
      message: `${model.source} is a .${model.kind === 'petri' ? 'pnml' : model.kind} file, which cannot be compiled to ${to}.`,
      hint: `Use ${listOf(
        targets.map((target) => `\`to: ${target}\``),
        'or',
      )}, or compile the net that it came from.`,
      settings: ['to'],
    });
  }
  if (encoding === 'causal' && to !== 'pnml' && to !== 'promela')
    throw new InputError({
      code: 'usage',
      message: 'The causal encoding is a Petri net.',
      hint: 'Use `to: pnml`.',
      settings: ['to'],
    });
  const written = await (options.coloured ? asColoured(model, to, options) : WRITERS[to](model, options));
  if (to === 'pnml' || to === 'promela') return written;
  const ids = (options.properties ?? model.properties ?? []).map(({ id }) => `\`${id}\``);
  const message = `This format has no properties, so it leaves out ${listOf(ids, 'and')}.`;
  return ids.length === 0 ? written : { ...written, warnings: [{ code: 'property-left-out', message }] };
}

const WRITERS: Record<Target, (model: AnyModel, options: ExportOptions) => Promise<Export>> = {
  async pnml(model, options) {
    const { pnmlChunks } = await import('../../backend/pnml/write.js');
    return asPetri(model, options, (petri) => ({ chunks: pnmlChunks(petri) }));
  },
  async promela(model, options) {
    const { promelaChunks } = await import('../../backend/promela/promela.js');
    const { obstacleToPromela } = await import('../../backend/promela/claims.js');
    const { properties = model.properties ?? [] } = options;
    return asPetri(model, options, (petri, asked) => {
      try {
        return { chunks: promelaChunks(petri, asked()), warnings: leftOut(properties, obstacleToPromela) };
      } catch (error) {
        const { code } = error instanceof InputError ? error.diagnostics[0] : { code: undefined };
        if (code !== 'option-does-not-apply' && code !== 'no-petri-net') throw error;
        return {
          chunks: promelaChunks(petri),
          warnings: leftOut(properties, () => 'this encoding has no places for it'),
        };
      }
    });
  },
  async cham(model, options) {
    const { chemistryChunks } = await import('../problem/chemistry.js');
    return {
      chunks: chemistryChunks(model as InteractionModel, options.encoding as Encoding, options),
      size: {},
    };
  },
  async maude(given, options) {
    const { maudeChunks } = await import('../../backend/maude/maude.js');
    const { chemistryOf } = await import('../problem/chemistry.js');
    const model = given.kind === 'cham' ? given : (given as InteractionModel);
    const cham =
      model.kind === 'cham' ? model.cham : chemistryOf(model, options.encoding as Encoding, options);
    const { depth, stack } = model.settings;
    return { chunks: maudeChunks(cham, { depth, stack }), size: { rules: cham.rules.length } };
  },
  async mic(given) {
    const { netChunks } = await import('../../frontend/mic/print-net.js');
    const model = given as InteractionModel;
    return { chunks: withPreface(model, netChunks(model.net)), size: { cells: model.net.cellCount } };
  },
};

async function asColoured(model: AnyModel, to: Target, options: ExportOptions): Promise<Export> {
  const refuse = (message: string, hint: string): never => {
    throw new InputError({ code: 'usage', message, hint, settings: ['to'] });
  };
  const { colouredEncoding, compileSymmetric } = await import('../problem/coloured.js');
  const encoding = colouredEncoding(model, options.encoding);
  if (to === 'cham' || to === 'maude') return WRITERS[to](model, { ...options, encoding });
  if (to !== 'pnml') refuse(`A ${to} file has no colours.`, 'Use `to: pnml`, `to: cham` or `to: maude`.');
  const { symmetricChunks } = await import('../../backend/pnml/write-symmetric.js');
  const net = compileSymmetric(model, encoding, options);
  const { foldingOf } = await import('../problem/folding.js');
  return {
    chunks: symmetricChunks(net),
    size: { places: net.places.length, transitions: net.transitions.length },
    encoding,
    warnings: [(encoding === 'folded' && foldingOf(model).growth()) || []].flat(),
    propertyFile: async () =>
      refuse('A property file cannot name one colour of a place.', 'Write it beside the plain net.'),
  };
}

async function asPetri(
  given: AnyModel,
  options: ExportOptions,
  write: (petri: PetriNet, asked: () => PromelaOptions) => Pick<Export, 'chunks' | 'warnings'>,
): Promise<Export> {
  const { properties = given.properties ?? [] } = options;
  const { atomsFor, observing } = await import('../problem/formulas.js');
  const model = observing(given, properties);
  const fairness = fairnessUnder(model.fairness, options.fair);
  const { petri, warnings = [] } = await petriOf(model, options);
  const named: AnyModel = hasNet(model) ? model : { kind: 'petri', source: model.source, petri };
  const atomsOf = (): PetriAtoms | undefined =>
    properties.length > 0 ? atomsFor(properties, named, petri) : undefined;
  const written = write(petri, () => ({ properties, fairness, atoms: atomsOf() }));
  const { obstacleToXml, writeProperties } = await import('../../backend/pnml/properties.js');
  return {
    chunks: written.chunks,
    size: { places: petri.places.length, transitions: petri.transitions.length },
    encoding: options.encoding === 'causal' ? 'causal' : petri.origin?.encoding,
    warnings: [...warnings, ...(written.warnings ?? [])],
    propertyFile: async () => writeProperties(petri, properties, atomsOf(), fairness),
    propertyFileWarnings: leftOut(properties, (property) => obstacleToXml(property, fairness)),
  };
}

function leftOut(
  properties: readonly Property[],
  obstacleTo: (property: Property) => string | undefined,
): Diagnostic[] {
  return properties.flatMap((property) => {
    const obstacle = obstacleTo(property);
    return obstacle
      ? {
          code: 'property-left-out' as const,
          message: `The property \`${property.id}\` is left out, since ${obstacle}.`,
        }
      : [];
  });
}

async function petriOf(
  model: AnyModel,
  options: ExportOptions,
): Promise<{ petri: PetriNet; warnings?: Diagnostic[] }> {
  if (model.kind === 'petri') return { petri: model.petri };
  if (model.kind === 'cham') {
    const { netOfCham } = await import('../../backend/petri/cham-net.js');
    return { petri: netOfCham(model.cham, model.settings, options) };
  }
  const { compilePetri } = await import('../problem/petri.js');
  const { encodingOf } = await import('../problem/route.js');
  const petri = compilePetri(
    model,
    options.encoding ?? (hasNet(model) ? encodingOf(model) : undefined),
    options,
  );
  if (petri.origin?.encoding !== 'folded') return { petri };
  // A folded net is written even if it is cut or unbounded, but the user is told.
  const { foldingOf } = await import('../problem/folding.js');
  const { probeBounds } = await import('../markings/explore.js');
  return { petri, warnings: [foldingOf(model).growth() ?? [], probeBounds(petri) ?? []].flat() };
}

function* withPreface(model: InteractionModel, chunks: Iterable<string>): Generator<string> {
  if (model.kind === 'program' && model.unfold !== undefined)
    yield '# Agents and rules, unfolded. A split stands for an interaction past the bound: run it with --depth 0.\n';
  if (model.kind === 'process')
    yield '# The net of a process. A split stands for a call past the unfolding bound: run it with --depth 0.\n';
  yield* chunks;
}

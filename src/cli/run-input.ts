// `micc run --input`: sends tokens in by free ports, and tells where they go.
import {
  describePort,
  describeSettings,
  numberedLines,
  parseInput,
  sendTokens,
  spellConfiguration,
  wireNamer,
  type GuestEnding,
  type GuestEvent,
  type Model,
  type Net,
  type Position,
} from '../index.js';
import { count } from '../base/util/count.js';
import { monitor } from './channel.js';
import { print, printJson, printLines, warn } from './output.js';
import { Status } from './status.js';

export function runInput(
  { net, settings, source }: Model,
  texts: readonly string[],
  { seed, json, maxSteps }: { seed: number; json?: boolean; maxSteps: number },
): Status {
  const inputs = texts.map(parseInput);
  const { events, guests, stopped, cut } = sendTokens(net, settings, inputs, { seed, maxSteps, monitor });
  const wireAt = wireNamer(net);
  const nameOf = (guest: number): string => (inputs.length > 1 ? `token ${guest + 1}` : 'the token');
  const tell = (event: GuestEvent): string => {
    if (event.kind === 'marriage') return event.label;
    const { guest, from, to } = event;
    const way = `from ${describePort(net, net.mate(from.port))} to ${describePort(net, to.port)}`;
    return `${nameOf(guest)} crosses ${way}, onto wire ${wireAt(to.port)} with ${stacksOf(to)}`;
  };

  if (json) {
    const place = (at: Position): object => ({ wire: wireAt(at.port), stacks: spellConfiguration(at) });
    const tokens = guests.map(({ at, end }, guest) => ({
      input: { port: inputs[guest].port, stacks: spellConfiguration(inputs[guest].stacks) },
      path: events.flatMap((event) =>
        event.kind === 'move' && event.guest === guest ? place(event.to) : [],
      ),
      end,
      ...(end === 'out' && { output: { port: faced(net, at), stacks: spellConfiguration(at) } }),
    }));
    printJson({ tokens, trace: events.map(tell), complete: !stopped, cut, seed, settings });
  } else {
    print(`${source}: seed ${seed}, ${describeSettings(settings)}`);
    printLines(inputs.map(({ port, stacks }) => `${port}: in${stacksOf(stacks)}`));
    printLines(numberedLines(events.map(tell)));
    printLines(guests.map((ending, guest) => endingLine(net, ending, nameOf(guest), !stopped && !cut)));
    if (cut) print('A bound held a step of the net back, so the token might have gone further.');
  }
  if (stopped)
    warn(`Incomplete: the run reached its limit of ${count(maxSteps, 'step')}. Raise --max-steps.`);
  return stopped ? Status.limit : Status.done;
}

function endingLine(net: Net, { at, end }: GuestEnding, name: string, final: boolean): string {
  if (end === 'out')
    return `${faced(net, at)}: out${stacksOf(at)}${name === 'the token' ? '' : `, which is ${name}`}`;
  const where = describePort(net, net.mate(at.port));
  const endings: Record<typeof end, string> = {
    'faces-gamma': `is stuck: it faces ${where}, and has nothing on its γ-stack to pop`,
    'faces-eps': 'is stuck: it faces an ε',
    unmarried: `waits at ${where}, whose δ ${final ? 'never marries in this run' : 'has not married'}`,
    stuck: `is stuck: ${where} does not let it through`,
    endless: 'never stops: it is in a vicious circle, and from here on it repeats',
    'max-stack': 'is held back by the stack bound (--stack)',
    'max-moves': 'is still on its way',
  };
  return `${name[0].toUpperCase()}${name.slice(1)}, with ${stacksOf(at)}, ${endings[end]}.`;
}

function faced(net: Net, at: Position): string {
  return net.freeNames[net.mate(at.port)];
}

function stacksOf(stacks: Pick<Position, 's' | 't'>): string {
  return `(${spellConfiguration(stacks)})`;
}

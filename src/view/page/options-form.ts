import type { Project } from '../playground/project.js';
import { byId } from './dom.js';

/** The build puts these here, which spares the page a copy of the compiler. */
declare const DEFAULT_UNFOLD: number;
declare const DEFAULT_RULE_UNFOLD: number;

type Options = Pick<Project, 'settings' | 'net' | 'parameters' | 'unfold'>;

/** The fields that stand for the command line's options. */
export class OptionsForm {
  private readonly form = byId<HTMLFormElement>('options');

  constructor(onChange: (options: Options) => void) {
    this.form.onsubmit = (event) => event.preventDefault();
    this.form.oninput = () => this.form.checkValidity() && onChange(this.read());
  }

  load({ format, files, settings, net = '', parameters = {}, unfold }: Project): void {
    document.body.classList.toggle('process', format === 'pi');
    this.field('epsilon').checked = settings.epsilon;
    this.field('depth').valueAsNumber = settings.depth;
    this.field('stack').valueAsNumber = settings.stack;
    const hasAgents = format === 'mic' && files.some(({ text }) => /^\s*agent\s/m.test(text));
    document.body.classList.toggle('agents', hasAgents);
    this.field('unfold').value = String(unfold ?? (format === 'pi' ? DEFAULT_UNFOLD : DEFAULT_RULE_UNFOLD));
    this.field('net').value = net;
    this.field('define').value = Object.entries(parameters)
      .map(([name, value]) => `${name}=${value}`)
      .join(' ');
  }

  private field(name: string): HTMLInputElement {
    return this.form.elements.namedItem(name) as HTMLInputElement;
  }

  private read(): Options {
    const definitions = [...this.field('define').value.matchAll(/([^=\s,]+)\s*=\s*(-?\d+)/g)];
    return {
      settings: {
        epsilon: this.field('epsilon').checked,
        depth: this.field('depth').valueAsNumber,
        stack: this.field('stack').valueAsNumber,
      },
      net: this.field('net').value.trim() || undefined,
      parameters: Object.fromEntries(definitions.map(([, name, value]) => [name, Number(value)])),
      unfold: this.field('unfold').valueAsNumber,
    };
  }
}

import type { Project } from '../../index.js';
import { byId } from './dom.js';

type Options = Pick<Project, 'settings' | 'net' | 'parameters' | 'unfold' | 'asNet'>;

/** The fields that stand for the command line's options. */
export class OptionsForm {
  private readonly form = byId<HTMLFormElement>('options');

  constructor(onChange: (options: Options) => void) {
    this.form.onsubmit = (event) => event.preventDefault();
    this.form.oninput = ({ target }) => {
      const route = this.field('asNet');
      // Until the user ticks or clears that box, it only shows which way the model has gone.
      if (this.form.checkValidity())
        onChange({ ...this.read(), ...(target === route && { asNet: route.checked }) });
    };
  }

  load({ settings, net = '', parameters = {}, unfold }: Project): void {
    this.field('epsilon').checked = settings.epsilon;
    this.field('depth').valueAsNumber = settings.depth;
    this.field('stack').valueAsNumber = settings.stack;
    this.field('unfold').value = String(unfold ?? '');
    this.field('net').value = net;
    this.field('define').value = Object.entries(parameters)
      .map(([name, value]) => `${name}=${value}`)
      .join(' ');
  }

  showRoute(asNet: boolean): void {
    this.field('asNet').checked = asNet;
  }

  private field(name: string): HTMLInputElement {
    return this.form.elements.namedItem(name) as HTMLInputElement;
  }

  private read(): Options {
    const definitions = [...this.field('define').value.matchAll(/([^=\s,]+)\s*=\s*(-?\d+)/g)];
    const unfold = this.field('unfold');
    return {
      settings: {
        epsilon: this.field('epsilon').checked,
        depth: this.field('depth').valueAsNumber,
        stack: this.field('stack').valueAsNumber,
      },
      net: this.field('net').value.trim() || undefined,
      parameters: Object.fromEntries(definitions.map(([, name, value]) => [name, Number(value)])),
      unfold: unfold.value === '' ? undefined : unfold.valueAsNumber,
    };
  }
}

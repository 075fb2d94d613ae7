import type { Project } from '../../index.js';
import { byId } from './dom.js';
import { Notice } from './notice.js';

type Options = Pick<Project, 'settings' | 'net' | 'parameters' | 'unfold' | 'asNet'>;

/** The fields that stand for the command line's options. */
export class OptionsForm {
  private readonly form = byId<HTMLFormElement>('options');
  private readonly notice = new Notice(this.form);
  /** What each field last held that made sense. A mistake in one field does not hold up the others. */
  private readonly accepted = new Map<string, string>();

  constructor(onChange: (options: Options) => void) {
    this.form.onsubmit = (event) => event.preventDefault();
    this.form.oninput = ({ target }) => {
      const route = this.field('asNet');
      this.accept();
      // Until the user ticks or clears that box, it only shows which way the model has gone.
      if ((target as HTMLInputElement).validity.valid)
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
    this.accept();
  }

  showRoute(asNet: boolean): void {
    this.field('asNet').checked = asNet;
  }

  private field(name: string): HTMLInputElement {
    return this.form.elements.namedItem(name) as HTMLInputElement;
  }

  private accept(): void {
    const fields = [...this.form.querySelectorAll('input')];
    for (const { name, value, validity } of fields) if (validity.valid) this.accepted.set(name, value);
    const mistakes = fields
      .filter(({ validity }) => !validity.valid)
      .map(({ name }) => {
        const rule =
          name === 'define' ? 'Write parameters as n=4 m=2' : `Give ${name} as a whole number, 0 or more`;
        return `${rule}. Still in use: ${this.accepted.get(name) || 'the default'}.`;
      });
    this.notice.say(mistakes.join(' '));
  }

  private read(): Options {
    const [define, depth, stack, unfold] = ['define', 'depth', 'stack', 'unfold'].map(
      (name) => this.accepted.get(name) ?? '',
    );
    const definitions = [...define.matchAll(/([^=\s,]+)\s*=\s*(-?\d+)/g)];
    return {
      settings: { epsilon: this.field('epsilon').checked, depth: Number(depth), stack: Number(stack) },
      net: this.field('net').value.trim() || undefined,
      parameters: Object.fromEntries(definitions.map(([, name, value]) => [name, Number(value)])),
      unfold: unfold === '' ? undefined : Number(unfold),
    };
  }
}

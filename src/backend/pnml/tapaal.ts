// TAPAAL saves a model as several nets, its components, which share the places and transitions that are declared
// before them. The whole is one net, named as TAPAAL names it: `Sender.wait` in queries and `Sender__wait` in exports.
import { STOCHASTIC, type Extension } from './extensions.js';
import { labelText } from './labels.js';
import { detached, type Position, type XmlElement } from './xml-reader.js';

interface Named {
  readonly id: string;
  readonly name: string;
}

export class Components {
  /** The ids of the components that are read. */
  readonly read: string[] = [];
  /** The file's `<feature>`, which comes last. */
  features: XmlElement | undefined;
  /** The first time constraint. It is refused at the end, once it is known whether the net is stochastic. */
  timing: { readonly at: Position; readonly extension: Extension } | undefined;
  private readonly shared = { place: new Set<string>(), transition: new Set<string>() };
  /** The component and the own id of each node that is not shared. */
  private readonly locals = new Map<string, readonly [component: string, id: string]>();

  get isInUse(): boolean {
    return this.read.length + this.shared.place.size > 0;
  }

  isComponent(net: XmlElement): boolean {
    return 'active' in net.attributes || this.shared.place.size + this.shared.transition.size > 0;
  }

  has(feature: 'isColored' | 'isGame' | 'isStochastic'): boolean {
    return this.features?.attributes[feature] === 'true';
  }

  get refusal(): { readonly at: Position; readonly extension: Extension } | undefined {
    return this.features && this.has('isStochastic')
      ? { at: this.features, extension: STOCHASTIC }
      : this.timing;
  }

  share(kind: 'place' | 'transition', name: string): void {
    this.shared[kind].add(detached(name));
  }

  /** The shared node that this one stands for, if any. */
  sharedBy(kind: 'place' | 'transition', node: XmlElement): string | undefined {
    if (this.shared[kind].size === 0) return undefined;
    const name = labelText(node, 'name') ?? node.attributes.id ?? '';
    return this.shared[kind].has(name) ? name : undefined;
  }

  /** An id of the component in hand, made distinct from those of the others. */
  scoped(id: string): string {
    const component = this.read.at(-1);
    if (component === undefined) return id;
    const scoped = `${component}__${id}`;
    if (!this.locals.has(scoped)) this.locals.set(detached(scoped), [component, detached(id)]);
    return scoped;
  }

  /** The nodes of a lone component need no prefix. */
  named<Node extends Named>(nodes: readonly Node[]): readonly Node[] {
    if (this.read.length === 0) return nodes;
    const { place, transition } = this.shared;
    return nodes.map((node) => {
      const local = this.locals.get(node.id);
      if (!local) return node;
      const [component, id] = local;
      const name = node.name === node.id ? id : node.name;
      const isAlone = this.read.length === 1 && !place.has(id) && !transition.has(id);
      return isAlone ? { ...node, id, name } : { ...node, name: `${component}.${name}` };
    });
  }
}

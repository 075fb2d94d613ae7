// What an editor asks about a place in a text. It works from lexemes, not from the grammar, so the text need not parse.
import { MiccError } from '../../base/errors/errors.js';
import { Source } from '../../base/errors/source.js';
import { addTo } from '../../base/util/maps.js';
import type { ImportReader } from '../../frontend/mic/library.js';
import { BINDERS } from './binders.js';
import { Item, type Declaration, type Extent, type NameKind } from './item.js';
import { lexemesOf, type Lexeme } from './lexemes.js';
import { LEXICONS, lookUp, type Language } from './lexicon.js';

/** A range in some file, with the file's text. */
export interface Destination extends Extent {
  readonly file: string;
  readonly text: string;
}

/** What there is to say of a name or a keyword. In `description`, code stands in backquotes. */
export interface Explanation {
  readonly name: string;
  readonly kind: NameKind | 'keyword';
  readonly signature?: string;
  readonly description?: string;
}

const LONGEST_SIGNATURE = 300;

/** What formulas can name of a model. */
const OBSERVABLE: readonly NameKind[] = ['process', 'agent', 'label', 'action', 'channel', 'species', 'rule'];

/** One version of one file. Offsets count code units. */
export class SourceDocument {
  private readonly lexemes: readonly Lexeme[];
  private readonly items: Item[] = [];
  private readonly declarations = new Map<string, Declaration[]>();
  private imported: SourceDocument[] | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
    readonly language: Language,
    private readonly readImport?: ImportReader,
  ) {
    this.lexemes = lexemesOf(text, language);
    const { opensItem, declarations } = BINDERS[language];
    const code = this.lexemes.filter(({ kind }) => kind !== 'comment');
    const starts = code.flatMap((one, at) =>
      at === 0 || opensItem(one, code[at - 1], code[at + 1]) ? at : [],
    );
    starts.forEach((start, at) => {
      const item = new Item(code.slice(start, starts[at + 1]), code[starts[at + 1]]?.start ?? text.length);
      this.items.push(item);
      for (const declaration of declarations(item)) addTo(this.declarations, declaration.name, declaration);
    });
  }

  hover(offset: number): (Explanation & Extent) | undefined {
    const lexeme = this.lexemeAt(offset);
    if (lexeme?.kind !== 'name') return undefined;
    const { text: name, start, end } = lexeme;
    const [home, declaration] = this.resolve(name, start) ?? [];
    const keyword = this.keywordsAt(start).find((one) => one.name === name);
    const explanation = declaration ? home?.explain(declaration) : keyword;
    return explanation && { ...explanation, start, end };
  }

  /** A wire leads to its other end, and an import to its file. */
  definition(offset: number): Destination | undefined {
    const lexeme = this.lexemeAt(offset);
    if (lexeme?.kind === 'string' && this.itemAt(offset)?.word(0) === 'import')
      return this.importAt(lexeme)?.destination({ start: 0, end: 0 });
    const [home, declaration] = (lexeme?.kind === 'name' && this.resolve(lexeme.text, lexeme.start)) || [];
    if (declaration?.kind !== 'wire') return declaration && home?.destination(declaration);
    const ends = this.known(declaration.name, offset).filter(({ kind }) => kind === 'wire');
    return this.destination(ends.find(({ start }) => start > offset) ?? ends[0]);
  }

  /** All that may be written here. The editor picks what fits the letters so far. */
  completions(offset: number): Explanation[] {
    const typed = this.lexemeAt(offset);
    if (typed && typed.start < offset && (typed.kind === 'comment' || typed.kind === 'string')) return [];
    const names = new Set([this, ...this.imports()].flatMap((one) => [...one.declarations.keys()]));
    const declared = [...names].flatMap((name) => {
      const [home, declaration] = this.resolve(name, offset) ?? [];
      const isBeingTyped = home === this && declaration?.start === typed?.start;
      return home && declaration && !isBeingTyped ? home.explain(declaration) : [];
    });
    const taken = new Set(declared.map(({ name }) => name));
    return [...declared, ...this.keywordsAt(offset).filter(({ name }) => !taken.has(name))];
  }

  /** Where a rule, or failing that an agent, action or cell, that a step names is written. */
  originOf(step: string): Destination | undefined {
    const names = lexemesOf(step, this.language).flatMap(({ kind, text }) => (kind === 'name' ? text : []));
    const line = Number(/\bline (\d+)/.exec(step)?.[1]);
    const rules = this.items.filter((item) => {
      if (item.word(0) !== 'rule') return false;
      // A label in quotes has holes in braces.
      if (item.lexemes[1]?.kind === 'string')
        return item
          .word(1)
          .split(/"|\{.*?\}/)
          .every((part) => step.includes(part));
      const sides = [1, item.find(0, (word) => word === '><') + 1].map((at) => item.word(at));
      return item.word(2) === ':' ? names[0] === sides[0] : sides.every((side) => names.includes(side));
    });
    const source = new Source(this.file, this.text);
    const rule = rules.find(({ start }) => source.lineOf(start) === line) ?? rules.at(0);
    const found =
      rule?.lexemes[1] ?? names.flatMap((name) => this.declarations.get(name) ?? []).find(isObservable);
    return found && this.destination(found);
  }

  private destination({ start, end }: Extent): Destination {
    return { file: this.file, text: this.text, start, end };
  }

  /** At the border of two lexemes, a name comes first. */
  private lexemeAt(offset: number): Lexeme | undefined {
    const touched = this.lexemes.filter(({ start, end }) => start <= offset && offset <= end);
    return touched.find(({ kind }) => kind === 'name') ?? touched.at(-1);
  }

  private itemAt(offset: number): Item | undefined {
    return this.items.findLast(({ start }) => start <= offset);
  }

  private known(name: string, offset: number): Declaration[] {
    return (this.declarations.get(name) ?? []).filter(
      ({ scope }) => !scope || (scope.start <= offset && offset <= scope.end),
    );
  }

  /** The innermost declaration; or else an imported one; or else the first use. */
  private resolve(name: string, offset: number): [SourceDocument, Declaration] | undefined {
    const known = this.known(name, offset);
    const depthOf = ({ scope }: Declaration): number => scope?.start ?? -1;
    const [own] = known
      .filter(({ implicit }) => !implicit)
      .sort((one, other) => depthOf(other) - depthOf(one));
    if (own) return [this, own];
    for (const home of this.imports()) {
      const exported = home.declarations.get(name)?.find(({ heading }) => heading);
      if (exported) return [home, exported];
    }
    const use = known.find(({ scope }) => scope) ?? known[0];
    return use && [this, use];
  }

  /** The files that it imports, directly or not. */
  private imports(): SourceDocument[] {
    if (this.imported) return this.imported;
    const files = new Map<string, SourceDocument>([[this.file, this]]);
    for (const { items, importAt } of files.values()) {
      for (const item of items) {
        const found = item.word(0) === 'import' && item.lexemes[1] && importAt(item.lexemes[1]);
        if (found && !files.has(found.file)) files.set(found.file, found);
      }
    }
    return (this.imported = [...files.values()].slice(1));
  }

  private readonly importAt = (path: Lexeme): SourceDocument | undefined => {
    try {
      const found = this.readImport?.(path.text.replaceAll('"', ''), this.file);
      return found && new SourceDocument(found.name, found.text, this.language, this.readImport);
    } catch (error) {
      // The diagnostics tell of it.
      if (error instanceof MiccError) return undefined;
      throw error;
    }
  };

  private keywordsAt(offset: number): Explanation[] {
    const { keywords, builtins, formulas } = LEXICONS[this.language];
    const all = { ...keywords, ...builtins, ...(this.itemAt(offset)?.word(0) === 'property' && formulas) };
    return Object.keys(all).map((name) => ({ name, kind: 'keyword', description: lookUp(all, name) }));
  }

  private explain({ name, kind, heading }: Declaration): Explanation {
    if (!heading) return { name, kind };
    const written = this.text.slice(heading.start, heading.end);
    const signature =
      written.length > LONGEST_SIGNATURE ? `${written.slice(0, LONGEST_SIGNATURE)}…` : written;
    return { name, kind, signature, description: this.commentAbove(heading.start) };
  }

  private commentAbove(offset: number): string | undefined {
    const { comment } = LEXICONS[this.language];
    const lines: string[] = [];
    for (let end = this.text.lastIndexOf('\n', offset); end > 0;) {
      const start = this.text.lastIndexOf('\n', end - 1);
      const line = this.text.slice(start + 1, end).trim();
      if (!line.startsWith(comment)) break;
      lines.unshift(line.slice(1).trim());
      end = start;
    }
    return lines.join('\n') || undefined;
  }
}

function isObservable({ kind }: Declaration): boolean {
  return OBSERVABLE.includes(kind);
}

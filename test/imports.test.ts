// ESLint keeps imports between the folders of src/ running one way. This does the same for single files.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** Some circle of files that import each other, types included. */
function circleIn(imports: Map<string, string[]>) {
  const cleared = new Set<string>();
  const visit = (path: string[], file: string): string[] | undefined => {
    if (path.includes(file)) return [...path.slice(path.indexOf(file)), file];
    if (cleared.has(file)) return undefined;
    for (const next of imports.get(file) ?? []) {
      const circle = visit([...path, file], next);
      if (circle) return circle;
    }
    cleared.add(file);
  };
  return [...imports.keys()].map((file) => visit([], file)).find(Boolean);
}

const importsOf = (file: string) =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')));

const sourceFiles = () =>
  readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join('src', file));

test('no file of src/ imports itself, directly or through others', () => {
  const imports = new Map(sourceFiles().map((file) => [file, importsOf(file)]));
  expect(circleIn(imports)).toBeUndefined();

  imports.get(join('src', 'core', 'model.ts'))?.push(join('src', 'index.ts'));
  expect(circleIn(imports)).toContain(join('src', 'index.ts'));
});

test('the rooms of analysis import one way', () => {
  const roomOf = (file: string) => /^src.analysis.(\w+)/.exec(file)?.[1];
  const imports = new Map<string, string[]>();
  for (const file of sourceFiles().filter(roomOf)) {
    const room = roomOf(file);
    const others = importsOf(file).flatMap((other) => (roomOf(other) === room ? [] : (roomOf(other) ?? [])));
    imports.set(room, [...(imports.get(room) ?? []), ...others]);
  }
  expect(circleIn(imports)).toBeUndefined();

  imports.get('problem')?.push('engines');
  expect(circleIn(imports)).toContain('engines');
});

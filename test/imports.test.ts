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

test('no file of src/ imports itself, directly or through others', () => {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join('src', file));
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  expect(circleIn(imports)).toBeUndefined();

  imports.get(join('src', 'core', 'model.ts'))?.push(join('src', 'index.ts'));
  expect(circleIn(imports)).toContain(join('src', 'index.ts'));
});

// The large packages lie in the page apart from the worker's bundle, which starts much sooner without them.

/** The code of each package as CommonJS, by its name. It is a worker's first message. */
export type Libraries = ReadonlyMap<string, Blob>;

declare const FileReaderSync: new () => { readAsText(blob: Blob): string };

/** Gives the bundle the `require` that it calls when it first needs one of them. */
export function provide(libraries: Libraries): void {
  const loaded = new Map<string, unknown>();
  const require = (name: string): unknown => {
    const code = libraries.get(name);
    if (!code) throw new Error(`This page does not hold ${name}.`);
    if (!loaded.has(name)) {
      const module = { exports: {} };
      new Function('module', 'exports', new FileReaderSync().readAsText(code))(module, module.exports);
      loaded.set(name, module.exports);
    }
    return loaded.get(name);
  };
  Object.assign(globalThis, { require });
}

// A Windows console reads the bytes of `fs.writeSync` in its own code page, which garbles all but ASCII. Node's streams
// hand it UTF-16 instead, but only those of the main thread reach it.

export function isWindowsConsole(descriptor: number): boolean {
  return process.platform === 'win32' && process.getBuiltinModule('node:tty').isatty(descriptor);
}

export function writeToConsole(descriptor: number, text: string): void {
  (descriptor === 1 ? process.stdout : process.stderr).write(text);
}

// Makes the code cache of the bundle in a folder, by running the commands that most often get a small file.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile, programIn } from '../src/cli/warm-start.js';

const COMMAND_LINES = [
  ['check', 'examples/philosophers.mic'],
  ['explore', 'examples/philosophers.mic'],
  ['explore', 'out/triangle.pnml'],
  ['explore', 'examples/philosophers.pi'],
  ['verify', 'examples/mutex.mic'],
  ['verify', 'examples/peterson.pi'],
  ['verify', 'examples/philosophers.pi', '--property', 'AG not deadlock'],
];

async function warmUp(folder: string): Promise<void> {
  const url = pathToFileURL(join(folder, 'main.js')).href;
  const script = compile(url);
  for (const args of COMMAND_LINES) await programIn(script, url).run(args);
  writeFileSync(join(folder, 'commands.cache'), script.createCachedData());
  process.exitCode = 0;
}

void warmUp(process.argv[2]);

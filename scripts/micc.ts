// `npm run micc`: the command line straight from the source, with no supervisor.
import { run } from '../src/cli/program.js';

await run(process.argv.slice(2));

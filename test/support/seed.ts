import fc from 'fast-check';

// One fixed seed, so that a failure repeats. Set SEED to try other nets.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20170415) });

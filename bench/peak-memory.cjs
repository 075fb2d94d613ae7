// Preloaded into a measured process: at exit it writes its peak resident memory, in KiB, to descriptor 3.
/* global process */
const fs = process.getBuiltinModule('node:fs');

if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  process.on('exit', () => {
    // On Linux `maxRSS` starts from the parent's peak, and `VmHWM` does not.
    const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
    fs.writeSync(3, /VmHWM:\s*(\d+)/.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS));
  });
}

// jscodeshift starts at most one worker fewer than there are cores, which on a small machine is one.
/* global process */
const os = process.getBuiltinModule('node:os');
const [core] = os.cpus();
os.cpus = () => Array(8).fill(core);

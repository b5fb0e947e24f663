// node bench/soak.js [ROUNDS] [SEED]
import { soak } from './soak/soak.js';

const [rounds = 200, seed = 1] = process.argv.slice(2).map(Number);
const { faults, answered, beans, whileStarting } = await soak({ rounds, seed });
for (const fault of faults) console.log(fault);
console.log(`${rounds} runs with seed ${seed}, ${whileStarting} of them ended before they listened`);
console.log(`${answered} writes answered, ${beans} beans initialised, ${faults.length} faults`);
process.exitCode = faults.length > 0 ? 1 : 0;

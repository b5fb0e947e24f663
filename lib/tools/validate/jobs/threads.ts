// Many contexts that need none of the user's code are shared out among the processor's cores.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { checkJobs, type Job, type Queue } from './jobs.js';
import type { ContextVerdict } from '../report.js';

/** A thread takes about as long to start as so many small files take to check. */
const JOBS_PER_THREAD = 100;
const MOST_THREADS = 4;

export async function checkInThreads(jobs: readonly Job[]): Promise<ContextVerdict[]> {
  const queue: Queue = { jobs, next: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
  const count = Math.min(MOST_THREADS, availableParallelism(), Math.ceil(jobs.length / JOBS_PER_THREAD));
  const others = Array.from({ length: count - 1 }, async () => {
    const thread = new Worker(new URL(import.meta.url), { workerData: { beanwireQueue: queue } });
    const [results] = (await once(thread, 'message')) as [Map<number, ContextVerdict>];
    return results;
  });
  const results = new Map((await Promise.all([checkJobs(queue), ...others])).flatMap((each) => [...each]));
  return jobs.map((_, index) => results.get(index)!);
}

// Each further thread starts with this very module.
const given = (workerData as { beanwireQueue?: Queue } | null)?.beanwireQueue;
if (given) void checkJobs(given).then((results) => parentPort!.postMessage(results));

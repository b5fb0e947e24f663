/** Milliseconds. `setTimeout` takes any longer delay for 1. */
export const LONGEST_TIMER = 2 ** 31 - 1;

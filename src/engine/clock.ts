/** Milliseconds on a clock that never goes back. `performance.now` would load several modules at every start. */
export const now = (): number => 1000 * process.uptime();

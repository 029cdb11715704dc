/** Returns a test for whether time is left. It counts CPU time, so a busy host changes no diagnosis. */
export function cpuBudget(milliseconds: number): () => boolean {
  const start = process.cpuUsage();
  const earliestEnd = performance.now() + milliseconds;
  return () => {
    // One thread cannot use more CPU time than has passed, and the clock is far cheaper to read.
    if (performance.now() < earliestEnd) {
      return true;
    }
    const { user, system } = process.cpuUsage(start);
    return user + system < milliseconds * 1000;
  };
}

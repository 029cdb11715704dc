/** Returns a test for whether time is left. It counts CPU time, so a busy host changes no diagnosis. */
export function cpuBudget(milliseconds: number): () => boolean {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return user + system < milliseconds * 1000;
  };
}

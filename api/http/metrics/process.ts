import { collectDefaultMetrics, Registry } from 'prom-client';

/** A registry that holds Node's own metrics: memory, processor time and the event loop's delay. */
export function processRegistry(): Registry {
  const register = new Registry();
  // The default samples the event loop every 10 ms, which keeps an idle process awake.
  collectDefaultMetrics({ register, eventLoopMonitoringPrecision: 100 });
  return register;
}

import { Gauge, type Registry } from 'prom-client';

/** A gauge with no labels, whose value is read at each scrape. */
export function sampledGauge(
  registry: Registry,
  name: string,
  help: string,
  read: () => number,
): void {
  const gauge: Gauge = new Gauge({
    name,
    help,
    registers: [registry],
    collect: () => gauge.set(read()),
  });
}

// Decides which addresses Pointerlab may call when someone else has chosen the URL.
import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import ipaddr from 'ipaddr.js';

export interface OutboundPolicy {
  /** Host names, addresses and CIDR ranges that may be called although they are not public. */
  allow: string[];
  plainHttp: boolean;
}

export type Resolver = (host: string) => Promise<LookupAddress[]>;

/** The operator's policy forbids the call, so trying again will not help. */
export class Forbidden extends Error {}

const HOST_NAME = /^[a-z\d]([a-z\d.-]*[a-z\d])?$/i;
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

export function isAllowEntry(entry: string): boolean {
  return ipaddr.isValidCIDR(entry) || ipaddr.isValid(entry) || HOST_NAME.test(entry);
}

/** An IPv6 address comes without its brackets. */
export function hostOf(url: URL): string {
  return url.hostname.replaceAll(/^\[|\]$/g, '');
}

export function isLoopback(url: URL): boolean {
  const host = hostOf(url);
  return ipaddr.isValid(host) ? ipaddr.process(host).range() === 'loopback' : host === 'localhost';
}

function isWithin(address: ipaddr.IPv4 | ipaddr.IPv6, entry: string): boolean {
  if (ipaddr.isValidCIDR(entry)) {
    const range = ipaddr.parseCIDR(entry);
    return range[0].kind() === address.kind() && address.match(range);
  }
  return ipaddr.isValid(entry) && ipaddr.process(entry).toString() === address.toString();
}

/** Only ordinary public addresses pass, so a kind that nobody thought of is refused. */
export function isCallable(text: string, { allow }: OutboundPolicy): boolean {
  const address = ipaddr.process(text);
  const isPublic =
    address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
  return isPublic || allow.some((entry) => isWithin(address, entry));
}

/** The addresses to connect to. The caller must use these, and never resolve the name again. */
export async function vet(
  url: URL,
  policy: OutboundPolicy,
  resolve: Resolver = (host) => lookup(host, { all: true }),
): Promise<LookupAddress[]> {
  if (url.protocol !== 'https:' && url.protocol !== 'http:') {
    throw new Forbidden('The address must start with https://.');
  }
  if (url.username !== '' || url.password !== '') {
    throw new Forbidden('The address must not hold a user name or password.');
  }
  if (url.protocol === 'http:' && !policy.plainHttp) {
    throw new Forbidden(
      'The address must use HTTPS, unless the operator sets POINTERLAB_OUTBOUND_HTTP=true.',
    );
  }
  const host = hostOf(url);
  const addresses = ipaddr.isValid(host)
    ? [{ address: host, family: ipaddr.IPv6.isValid(host) ? 6 : 4 }]
    : await resolve(host);
  const isNamed = policy.allow.some((entry) => entry.toLowerCase() === host);
  if (!isNamed && !addresses.every(({ address }) => isCallable(address, policy))) {
    throw new Forbidden(
      `${host} is a private or loopback address. The operator can allow it in POINTERLAB_OUTBOUND_ALLOW.`,
    );
  }
  return addresses;
}

/** For a prompt answer to whoever enters an address. A name can change, so every call checks again. */
export async function whyNotCallable(
  text: string,
  policy: OutboundPolicy,
): Promise<string | undefined> {
  const url = new URL(text);
  try {
    await vet(url, policy);
    return undefined;
  } catch (error) {
    return error instanceof Forbidden
      ? error.message
      : `The name ${url.hostname} cannot be resolved.`;
  }
}

// Nothing here opens a connection or asks a name server.
import { expect, test } from 'vitest';
import { Forbidden, isCallable, vet } from './guard.ts';

const STRICT = { allow: [], plainHttp: false };
const resolvingTo =
  (...addresses: string[]) =>
  async () =>
    addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));

test.each(
  `127.0.0.1 127.8.9.10 0.0.0.0 10.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 169.254.0.9 100.64.0.1
   192.0.2.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 fe80::1 fc00::1 fd12::1 fec0::1 ff02::1
   ::ffff:127.0.0.1 ::ffff:a00:1 ::7f00:1 64:ff9b::a00:1 64:ff9b:1::1 2002:7f00:1:: 2001::1 2001:db8::1`.split(
    /\s+/,
  ),
)('%s is not public', (address) => {
  expect(isCallable(address, STRICT)).toBe(false);
});

test.each(['11.0.0.1', '172.32.0.1', '100.128.0.1', '::ffff:11.0.0.1', '2a00::1'])(
  '%s is public',
  (address) => {
    expect(isCallable(address, STRICT)).toBe(true);
  },
);

test.each(['2130706433', '0x7f.1', '0177.0.0.1', '127.1', '[::1]', '[::ffff:127.0.0.1]'])(
  'the host %s is seen to be loopback',
  async (host) => {
    await expect(vet(new URL(`https://${host}/`), STRICT, resolvingTo('11.0.0.1'))).rejects.toThrow(
      'private or loopback',
    );
  },
);

test('a name is judged by every address that it resolves to', async () => {
  const url = new URL('https://hooks.example.org/');
  expect(await vet(url, STRICT, resolvingTo('11.0.0.1'))).toEqual([
    { address: '11.0.0.1', family: 4 },
  ]);
  await expect(vet(url, STRICT, resolvingTo('11.0.0.1', '10.0.0.1'))).rejects.toThrow(Forbidden);
});

test('the operator can allow a range, an address or a name, and nothing beside it', async () => {
  const policy = { allow: ['10.1.0.0/16', '::1', 'LMS.example.org'], plainHttp: false };
  expect(
    ['10.1.9.9', '::1', '10.2.0.1', '127.0.0.1'].map((address) => isCallable(address, policy)),
  ).toEqual([true, true, false, false]);
  expect(
    await vet(new URL('https://lms.example.org'), policy, resolvingTo('10.9.9.9')),
  ).toHaveLength(1);
  await expect(
    vet(new URL('https://x.lms.example.org'), policy, resolvingTo('10.9.9.9')),
  ).rejects.toThrow(Forbidden);
});

test.each([
  ['http://hooks.example.org/', 'must use HTTPS'],
  ['ftp://hooks.example.org/', 'must start with https://'],
  ['https://name:secret@hooks.example.org/', 'user name or password'],
])('%s is refused', async (url, why) => {
  await expect(vet(new URL(url), STRICT, resolvingTo('11.0.0.1'))).rejects.toThrow(why);
});

import { BlockList, isIPv6 } from 'node:net'
import { Failure } from '../model/types/failure.ts'
import { parseUrl } from '../model/queries/resources.ts'
import { quote } from '../model/types/rule.ts'

// From the IANA special-purpose address registries:
// this host, private, shared, loopback, link-local, multicast and reserved.
const IPV4 = [
  ['0.0.0.0', 8],
  ['10.0.0.0', 8],
  ['100.64.0.0', 10],
  ['127.0.0.0', 8],
  ['169.254.0.0', 16],
  ['172.16.0.0', 12],
  ['192.0.0.0', 24],
  ['192.168.0.0', 16],
  ['198.18.0.0', 15],
  ['224.0.0.0', 3],
] as const
const IPV6 = [
  ['::', 96],
  ['64:ff9b:1::', 48],
  ['fc00::', 7],
  ['fe80::', 9],
  ['ff00::', 8],
] as const

const PRIVATE = new BlockList()
for (const [network, bits] of IPV6) PRIVATE.addSubnet(network, bits, 'ipv6')
for (const [network, bits] of IPV4) {
  // The list matches `::ffff:a.b.c.d` by itself, but not the NAT64 form.
  PRIVATE.addSubnet(network, bits, 'ipv4')
  PRIVATE.addSubnet(`64:ff9b::${network}`, 96 + bits, 'ipv6')
}

export function isPrivateAddress(address: string): boolean {
  return PRIVATE.check(address, isIPv6(address) ? 'ipv6' : 'ipv4')
}

/** Undefined unless it is an http or https URL. */
export function webUrl(text: string, base?: string): URL | undefined {
  const url = parseUrl(text, base)
  return url?.protocol === 'http:' || url?.protocol === 'https:' ? url : undefined
}

/** `https://user:secret@` */
const CREDENTIALS = /^([a-z]+:\/\/)[^/?#]*@/i

/** A URL for reports, which end up in CI logs. */
export function withoutCredentials(url: string): string {
  return url.replace(CREDENTIALS, '$1')
}

/** `https://user:se/cret@` or `user:secret@`, in text that is no URL: its password may hold anything. */
const LOOSE_CREDENTIALS = /^([a-z]+:\/\/)?.*@/is

/** What the user gave as a URL, for reports. */
export function shownAddress(text: string): string {
  const url = webUrl(text)
  if (!url) return text.replace(LOOSE_CREDENTIALS, '$1')
  const shown = withoutCredentials(text)
  // The URL parser also finds a password after a leading space, or with no slashes before it.
  return shown === text && (url.username || url.password) ? withoutCredentials(url.href) : shown
}

export function requireWebUrl(text: string): URL {
  const url = webUrl(text)
  if (url) return url
  const shown = quote(shownAddress(text))
  throw new Failure('bad-url', `${shown} is not a URL that starts with http:// or https://.`)
}

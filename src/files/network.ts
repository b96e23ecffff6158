import type { LookupAddress } from 'node:dns'
import type { IncomingMessage } from 'node:http'
import type { LookupFunction } from 'node:net'
import { lookup } from 'node:dns/promises'
import http from 'node:http'
import https from 'node:https'

export interface Network {
  resolve: (host: string) => Promise<LookupAddress[]>
  /** Connects to these addresses and no others, so that a host cannot answer differently after it was checked. */
  get: (
    url: URL,
    addresses: LookupAddress[],
    headers: Record<string, string>,
    signal: AbortSignal,
  ) => Promise<IncomingMessage>
}

// Real sites send Content-Security-Policy and Link headers past Node's 16 KB. Chromium takes this much.
const MAX_HEADER_BYTES = 256 * 1024

export const realNetwork: Network = {
  resolve: host => lookup(host, { all: true }),
  get: (url, addresses, headers, signal) =>
    new Promise((resolve, reject) => {
      const pinned: LookupFunction = (_, { all }, done) =>
        process.nextTick(() =>
          all ? done(null, addresses) : done(null, addresses[0]?.address ?? '', addresses[0]?.family),
        )
      const client = url.protocol === 'https:' ? https : http
      client
        .get(url, { headers, signal, lookup: pinned, agent: false, maxHeaderSize: MAX_HEADER_BYTES }, resolve)
        .on('error', reject)
    }),
}

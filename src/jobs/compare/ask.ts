import type { Answer, ComparedSide } from './types.ts'
import { isErrorPage, pathAndQueryOf } from './address.ts'

/** Googlebot follows no more: developers.google.com/search/docs/crawling-indexing/http-network-errors */
const MAX_HOPS = 10

const ONLY_A_SERVER: Answer = { kind: 'untold', reason: 'Only a server tells what an address with a query gets.' }

const targetOf = (answer: Answer): string | undefined => (answer.kind === 'page' ? answer.leadsTo : undefined)

/** True if the redirects from this answer on end at no page, at an error page, or never. */
async function isDeadEnd(side: ComparedSide, first: Answer): Promise<boolean> {
  let target = targetOf(first)
  for (let hops = 1; target !== undefined; hops++) {
    if (hops > MAX_HOPS || isErrorPage(target)) return true
    const answer = await side.at(target)
    if (answer.kind === 'absent') return !answer.isFile
    target = targetOf(answer)
  }
  return false
}

/** What a side has at an address. A redirect that leads nowhere does not keep the address alive. */
export async function ask(side: ComparedSide, address: string): Promise<Answer> {
  const [path, query] = pathAndQueryOf(address)
  const isQueryUnseen = query !== '' && side.kind !== 'site'
  const answer = await side.at(isQueryUnseen ? path : address)
  // Source does not list the files and endpoints that a redirect may lead to.
  if (side.kind !== 'source' && (await isDeadEnd(side, answer))) return { kind: 'absent' }
  return isQueryUnseen && answer.kind === 'page' && !answer.page.redirect ? ONLY_A_SERVER : answer
}

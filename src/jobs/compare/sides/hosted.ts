import type { Host, HostAnswer, PagePlacement } from '../../../files/hosts/host.ts'
import type { Whereabouts } from '../rendered.ts'
import type { Answer, SideOptions } from '../types.ts'
import { isPageFile } from '../../../files/pages.ts'
import { relativeTo } from '../../../files/paths.ts'
import { Failure } from '../../../model/types/failure.ts'
import { openBuiltPage } from '../../site/page.ts'
import { isErrorPage, urlsOf } from '../address.ts'
import { addressFrom, redirecting, renderedAnswer } from '../rendered.ts'

export interface HostedFile {
  path: string
  placement: PagePlacement
}

export const ON_DEMAND: Answer = {
  kind: 'untold',
  reason: 'A server answers on demand, so the build has no file for it.',
}

function whereaboutsOn(host: Host, address: string, url: string, { side }: SideOptions): Whereabouts {
  return { address, side, url, base: new URL(host.url).pathname }
}

/** What a host sends for the address of one of its files. */
export function answerInFile(host: Host, address: string, file: HostedFile, options: SideOptions): Answer {
  const { path, placement } = file
  const where = whereaboutsOn(host, address, placement.url, options)
  const source = relativeTo(options.root, path)
  // `/a.html /a 301!` only respells the address, and the same file answers.
  if (placement.redirect && addressFrom(where, placement.redirect) !== address)
    return redirecting(source, placement.redirect, where)
  try {
    return renderedAnswer(openBuiltPage(path, source, placement), where)
  } catch (error) {
    if (error instanceof Failure) return { kind: 'untold', reason: error.message, failure: error }
    throw error
  }
}

/** What the host has for an address under any of its spellings. */
function findOn(host: Host, where: Whereabouts): HostAnswer {
  const isMove = (found: HostAnswer): boolean =>
    found.kind === 'redirect' && addressFrom(where, found.to) !== where.address
  const first = host.answerAt(where.url)
  // A host that only adds a closing slash has its real answer there.
  const found = first.kind === 'redirect' && !isMove(first) ? host.answerAt(first.to) : first
  if (found.kind === 'file' || isMove(found)) return found
  return (
    urlsOf(where.address, host.url)
      .map(url => host.answerAt(url))
      .find(isMove) ?? found
  )
}

/** What a folder's host sends for an address. A page that a rewrite serves in its place counts as its own. */
export function hostedAnswer(host: Host, address: string, options: SideOptions): Answer {
  const [url = host.url] = urlsOf(address, host.url)
  const where = whereaboutsOn(host, address, url, options)
  const asked = findOn(host, where)
  const servedFrom = asked.kind === 'unknown' ? asked.servedFrom : undefined
  const rewritten = servedFrom && host.answerAt(servedFrom)
  const found = rewritten && rewritten.kind === 'file' ? rewritten : asked
  if (found.kind === 'redirect') return redirecting(options.name, found.to, where)
  if (found.kind === 'unknown') return ON_DEMAND
  if (found.kind === 'missing') return { kind: 'absent' }
  if (!isPageFile(found.path)) return { kind: 'absent', isFile: true }
  const answer = answerInFile(host, address, { path: found.path, placement: { url } }, options)
  const servedAddress = servedFrom && addressFrom(where, servedFrom)
  const isShell = servedAddress !== undefined && (servedAddress === '/' || isErrorPage(servedAddress))
  return answer.kind === 'page' ? { ...answer, isShell } : answer
}

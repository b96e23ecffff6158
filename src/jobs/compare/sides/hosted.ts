import type { Host, Placement } from '../../../files/hosts/host.ts'
import type { Whereabouts } from '../rendered.ts'
import type { Answer, SideOptions } from '../types.ts'
import { isHtmlFile, urlUnder } from '../../../files/hosts/host.ts'
import { relativeTo } from '../../../files/paths.ts'
import { Failure } from '../../../model/types/failure.ts'
import { openBuiltPage } from '../../site/page.ts'
import { redirecting, renderedAnswer } from '../rendered.ts'

export interface HostedFile {
  path: string
  placement: Placement
}

const ON_DEMAND: Answer = { kind: 'untold', reason: 'A server answers on demand, so the build has no file for it.' }

function answerInFile({ path, placement }: HostedFile, where: Whereabouts, root: string): Answer {
  const source = relativeTo(root, path)
  if (placement.redirect) return redirecting(source, placement.redirect, where)
  try {
    return renderedAnswer(openBuiltPage(path, source, placement), where)
  } catch (error) {
    if (error instanceof Failure) return { kind: 'untold', reason: error.message, failure: error }
    throw error
  }
}

function answerOfHost(host: Host, where: Whereabouts, { name, root }: SideOptions): Answer {
  const { url } = where
  const found = host.answerAt(url)
  if (found.kind === 'redirect') return redirecting(name, found.to, where)
  if (found.kind === 'unknown') return ON_DEMAND
  if (found.kind === 'missing' || !isHtmlFile(found.path)) return { kind: 'absent' }
  return answerInFile({ path: found.path, placement: { url } }, where, root)
}

/** What a folder's host sends for an address. `file` is the page's own, where that is known already. */
export function hostedAnswer(host: Host, address: string, options: SideOptions, file?: HostedFile): Answer {
  const where = { address, side: options.side, url: file?.placement.url ?? urlUnder(host.url, address.slice(1)) }
  return file ? answerInFile(file, where, options.root) : answerOfHost(host, where, options)
}

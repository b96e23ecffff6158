import type { ComparedPage, ComparedTag } from './types.ts'
import { Failure } from '../../model/types/failure.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { isUnder } from './address.ts'

/** A section of a site that has another address now. */
export interface SectionMove {
  from: string
  to: string
}

const asPrefix = (address: string): string => (address === '/' ? '' : address)

/** Where the page at this address is after the moves. The deepest section that holds it decides. */
export function moved(address: string, moves: readonly SectionMove[]): string {
  const [move] = moves
    .filter(({ from }) => isUnder(`${asPrefix(from)}/`, address))
    .sort((a, b) => b.from.length - a.from.length)
  if (!move) return address
  return asPrefix(move.to) + asPrefix(address).slice(asPrefix(move.from).length) || '/'
}

export const reversed = ({ from, to }: SectionMove): SectionMove => ({ from: to, to: from })

/** Rewrites the URLs in a text, such as a canonical or JSON-LD, that lead into a moved section. */
function withMovedUrls(text: string, moves: readonly SectionMove[], base: string): string {
  const sections = moves.map(({ from }) => escapeName(asPrefix(from))).join('|')
  const top = `(?:^|://[^/\\s"]+)${escapeName(base.slice(0, -1))}`
  const pathInSection = new RegExp(`(?<=${top})(?=/)(?:${sections})(?:/[^\\s"?#]*)?(?=$|[\\s"?#])`, 'g')
  return text.replace(pathInSection, path => moved(path, moves))
}

/** The tags that name the page's own address, and so must follow it. */
const OWN_URL_KEYS = ['canonical', 'og:url']

/** The page as it may read after the moves. `base` is the path that the site is served under. */
export function afterMoves(
  page: ComparedPage,
  hasMoved: boolean,
  moves: readonly SectionMove[],
  base: string,
): ComparedPage {
  if (moves.length === 0) return page
  const follow = (tag: ComparedTag): ComparedTag => {
    const texts = tag.texts.map(text => withMovedUrls(text, moves, base))
    const value = withMovedUrls(tag.value, moves, base)
    const mustFollow = hasMoved && OWN_URL_KEYS.includes(tag.key) && value !== tag.value
    return mustFollow ? { ...tag, texts, value: `by --map, ${value}` } : { ...tag, texts: [...tag.texts, ...texts] }
  }
  return { ...page, tags: page.tags.map(follow) }
}

/** Throws for a move that takes no page anywhere, which is a slip in the command line. */
export function requireUsed(moves: readonly SectionMove[], oldAddresses: readonly string[], sideName: string): void {
  const idle = moves.find(({ from }) => !oldAddresses.some(address => isUnder(`${asPrefix(from)}/`, address)))
  if (idle) throw new Failure('bad-flag', `--map names ${idle.from}, and "${sideName}" has no page there.`)
}

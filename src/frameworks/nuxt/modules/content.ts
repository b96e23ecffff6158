import type { Entry } from '../../../model/types/entry.ts'
import type { Effects, NuxtModule, Setting } from './module.ts'
import { once } from '../../../model/utils/remembered.ts'
import { pascalCase } from '../../../syntax/markup/markup.ts'
import { textsMatching } from './data-files.ts'
import { explained, sometimes, TagMaker } from './tags.ts'

const FROM_FRONT_MATTER = ['description', 'og:title', 'og:description', 'og:image']
// `<ContentDoc :head="false"`, from the start of the element.
const WITHOUT_HEAD = /^<[^>]*\s:head="false"/
// The key `head` of front matter or of a JSON document.
const HEAD_KEY = /^head[:.]|"head"\s*:/m

function effects(module: Setting): Effects {
  const { project, option } = module
  const withHead = once(() => {
    const documents = textsMatching(module, { paths: ['content'], name: /\.(?:md|ya?ml|json)$/ })
    // With no documents here, they come from elsewhere.
    return documents.length === 0 || option('sources') !== undefined || documents.some(text => HEAD_KEY.test(text))
  })
  const isTurnedOff = ({ span }: Entry): boolean =>
    option('contentHead') === false || WITHOUT_HEAD.test(project.modules.codeOf(span.file).slice(span.start))
  return {
    explain(entry) {
      const isElement = pascalCase(entry.api) === 'ContentDoc'
      if (!isElement && entry.api !== 'useContentHead') return undefined
      if (isElement && isTurnedOff(entry)) return explained(entry, module, [])
      const make = new TagMaker(entry.span)
      const tags = [
        make.tag('title', { textContent: null }),
        ...FROM_FRONT_MATTER.map(key => make.meta(key, null)),
        ...(option('host') || option('documentDriven', 'host')
          ? [make.canonical(null), make.meta('og:url', null)]
          : []),
      ]
      // The `head` of a document may hold any tag, and its image may have a size.
      const unreadUnder = withHead() ? ['meta', 'link', 'htmlAttrs'] : ['meta']
      const unread = unreadUnder.flatMap(() => entry.unread.slice(0, 1))
      return { ...explained(entry, module, tags.map(sometimes)), unread, unreadUnder }
    },
  }
}

/** Only version 2 has head code, and only where the app uses it. */
export const content: NuxtModule = { names: ['@nuxt/content'], configKey: 'content', effects }

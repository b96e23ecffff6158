import type { Entry } from '../../src/model/types/entry.ts'
import type { Problems } from '../../src/model/types/rule.ts'
import type { SourceFile } from '../../src/model/types/source.ts'
import type { Span } from '../../src/model/types/span.ts'
import type { Stack } from '../../src/model/types/stack.ts'
import type { Usage } from '../../src/model/types/usage.ts'
import { SERVER_CALL } from '../../src/model/facts/export-changes.ts'
import { NEGATED_DIRECTIVES, NEGATES_ROBOTS } from '../../src/model/facts/flat-meta.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { guardFor, handsOverTitle } from '../../src/model/queries/server-calls.ts'
import { contains } from '../../src/model/types/span.ts'
import { metaKeyOf } from '../../src/model/types/tag.ts'
import { keepsTagOrder, placesOf } from '../../src/model/queries/upgrade.ts'
import { optionsOf } from '../../src/model/types/value.ts'

// The keys of `useSeoMeta` that take a list of objects.
const MEDIA_KEYS = ['ogImage', 'ogVideo', 'ogAudio']

function* inEntry({ tags }: Entry, stack: Stack): Problems {
  for (const tag of tags) {
    const { flatKey } = tag
    const isListedSecureUrl = MEDIA_KEYS.includes(flatKey?.name ?? '') && metaKeyOf(tag)?.endsWith(':secure_url')
    if (stack.unhead === 1 && isListedSecureUrl)
      yield {
        span: tag.span,
        message: `From unhead 2 on, secureUrl in a list may render as "secure:url". Write ${flatKey?.name}SecureUrl.`,
      }
    if (flatKey?.name !== 'robots') continue
    for (const directive of NEGATED_DIRECTIVES) {
      const value = optionsOf(flatKey.value)
        .flatMap(option => (option.kind === 'object' ? (option.members ?? []) : []))
        // An object that states "noindex" itself renders the same in every version.
        .filter(members => !members.has(`no${directive}`))
        .flatMap(members => optionsOf(members.get(directive)))
        .find(option => option.kind === 'unknown' || (option.kind === 'known' && option.value === false))
      if (value)
        yield {
          span: value.span,
          message:
            `From ${NEGATES_ROBOTS.join('.')} on, unhead renders "${directive}: false" as "no${directive}", ` +
            'where earlier versions left it out. ' +
            `Write robots as a string to say which you mean.`,
        }
    }
  }
}

function* inServerCall(entry: Entry, file: SourceFile, stack: Stack): Problems {
  const { api, call, through } = entry
  if (!call || through || !SERVER_CALL.test(api)) return
  const { span, source, binding } = call.callee
  const imported = file.usage.imports.find(({ uses }) => uses.some(use => contains(use.span, span)))
  const { obstacle } = guardFor(imported ? placesOf(imported) : [span], source, file, stack)
  // `@vueuse/head` brings its own unhead 1, whatever else is installed.
  const isLeftUnguarded = source === '@vueuse/head' && stack.unhead === 3
  const isBeyondFix = binding === 'indirect' && stack.unhead !== 3
  if (!stack.skipsServerCalls && (obstacle !== undefined || isLeftUnguarded || isBeyondFix))
    yield {
      span,
      message:
        `Before unhead 3, ${api} did nothing in the browser. From then on these tags are set there too; ` +
        'to prevent that, put the call under a server-only condition.',
    }
  else if (handsOverTitle(entry, stack))
    yield {
      span,
      message:
        `Before unhead 3, the title, titleTemplate and templateParams of ${api} were sent on to the browser. ` +
        'If it needs them, set them in a call that runs on both sides.',
    }
}

function* losingTagOrder({ options, creations }: Usage, stack: Stack): Problems {
  const asked = options.filter(option => keepsTagOrder(option, stack)).map(({ attribute }) => attribute.span)
  const setsOption = (creation: Span): boolean =>
    options.some(({ attribute }) => attribute.name === 'disableCapoSorting' && contains(creation, attribute.span))
  // The legacy entry points of unhead 2 set the option themselves.
  const implied = creations
    .filter(({ source }) => stack.unhead === 2 && source.endsWith('/legacy'))
    .map(({ span }) => span)
    .filter(span => !setsOption(span))
  for (const span of [...asked, ...implied])
    yield {
      span,
      message:
        'unhead 3 always sorts tags for speed, so scripts and styles may change order. ' +
        'Give a tagPriority to those whose order matters.',
    }
}

function* leavingVersion1({ creations, members }: Usage): Problems {
  for (const { span } of creations)
    yield {
      span,
      message:
        'From unhead 2 on, %params, "before:" and "after:" priorities and promises each need a plugin, ' +
        'tags are sorted for speed, and the server adds a charset, a viewport and lang="en".',
    }
  for (const { span } of members.filter(({ owner, name }) => owner === 'script' && name === 'await'))
    yield { span, message: 'From unhead 2 on, this does not wait for the script. Use onLoaded, or await load().' }
}

export default defineRule({
  id: 'upgrade-behavior-change',
  severity: 'warning',
  migrateOnly: true,
  summary: 'Code that stays valid and acts differently after an upgrade or a move to unhead',
  reason:
    'No build error points at it: `robots: { index: false }` starts to de-index a page, ' +
    'and the server composables start to run in the browser. ' +
    'With `--from`, it also lists what the old library rendered differently. ' +
    'These findings are reported even where the same run rewrites the code.',
  examples: {
    bad: [
      `useSeoMeta({ robots: { index: false, follow: true } })`,
      { files: { 'a.ts': `useServerHead({ title: 'Tea' })` }, dependencies: { '@unhead/vue': '^2.1.0' } },
    ],
    good: [`useSeoMeta({ robots: 'noindex, follow' })`, `useSeoMeta({ robots: { index: true, noarchive: false } })`],
  },
  *file(file, { stack, migration }) {
    const { entries, usage } = file
    yield* losingTagOrder(usage, stack)
    if (stack.unhead === 1) yield* leavingVersion1(usage)
    for (const entry of entries) {
      yield* inEntry(entry, stack)
      yield* inServerCall(entry, file, stack)
      yield* migration?.differences?.inEntry(entry, usage) ?? []
    }
  },
  *app(app, { stack, migration }) {
    yield* migration?.differences?.inApp(app, stack) ?? []
    for (const { span, message } of migration?.differences?.obstacles?.(app, stack) ?? []) yield { span, message }
  },
})

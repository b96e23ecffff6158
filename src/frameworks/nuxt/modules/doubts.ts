// What may set tags in a Nuxt app and is not read: layers from elsewhere, and the app's own modules and server plugins.
import type { Gap, TagKey } from '../../../model/types/app.ts'
import type { Project } from '../../../project/project.ts'
import type { NuxtApp } from '../layers.ts'
import { tagsUnder } from '../../../model/queries/doubts.ts'
import { isUnreadAt } from '../../../project/apps/static-config.ts'
import { gapIn } from '../../framework.ts'

/** What well-known layers may give a page of the app. */
const LAYERS = new Map<string, TagKey[]>([
  // Components and styles.
  ['@nuxt/ui-pro', []],
  ['@nuxt-themes/typography', []],
  ['@nuxt-themes/elements', []],
  ['nuxt-umami', []],
  // Their root component sets these. Only their own pages have a canonical.
  ['docus', ['title', 'lang', '<meta>']],
  ['@nuxt-themes/docus', ['title', 'lang', '<meta>']],
])

// A module writes to `app.head`, and a server plugin edits the HTML.
const EDITS_HEAD = /\bapp\.head\b|render:html[^]*\bhead\b/
// Each `.head`, with the key of `app.head.script` or the element of `html.head.push('<script`.
const HEAD_USE = /\.head\b(?:\.(?:push|unshift)\(\s*['"`]\s*<(script|style|noscript)\b|\??\.(\w+))?/g
const NAMED_KEY = /^(?:title|meta|link|script|style|noscript|htmlAttrs|bodyAttrs)$/
// Markup for a tag that is checked, anywhere in the file.
const CHECKED_MARKUP = /<(?:title|meta|link)\b/

/** Undefined unless each use of the head says which part of it is meant. */
function editedBy(text: string): TagKey[] | undefined {
  const keys = Array.from(text.matchAll(HEAD_USE), ([, element, key]) => element ?? key ?? '')
  const isClear = keys.length > 0 && keys.every(key => NAMED_KEY.test(key)) && !CHECKED_MARKUP.test(text)
  return isClear ? tagsUnder(keys) : undefined
}

function editorGaps(project: Project, { layers }: NuxtApp): Gap[] {
  const files = layers
    .flatMap(({ root }) => [`${root}/modules`, `${root}/server/plugins`])
    .flatMap(folder => project.workspace.filesIn(folder))
  return files.flatMap(file => {
    const gap = gapIn(file, 'a local module or server plugin sets tags')
    if (project.providesHead(file, '*')) return gap
    const code = project.modules.codeWith(file, EDITS_HEAD)
    return code ? { ...gap, only: editedBy(code) } : []
  })
}

export function unreadParts(project: Project, nuxt: NuxtApp): Gap[] {
  const { layers, remoteLayers } = nuxt
  const unreadLists = layers.flatMap(({ config, configFile }) => (isUnreadAt(config, 'modules') && configFile) || [])
  return [
    ...remoteLayers.map(name => ({ reason: `the layer ${name} was not read`, only: LAYERS.get(name) })),
    ...unreadLists.map(file => gapIn(file, 'the list of modules could not be read')),
    ...editorGaps(project, nuxt),
  ].filter(({ only }) => only?.length !== 0)
}

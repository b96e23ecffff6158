import type { ComposedHead } from '../../model/types/app.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { AppFolder, AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Framework, Router } from '../framework.ts'
import { statOf } from '../../files/paths.ts'
import { implied } from '../../model/types/tag.ts'
import { declares } from '../../project/apps/app.ts'
import { startOf } from '../../project/tables/loading.ts'
import { vue } from '../vue/index.ts'
import { vueRouter } from '../vue/router/both.ts'
import { QUASAR } from './meta.ts'

// `layouts/Main.vue` or `stores/tea`.
const IN_SOURCE_FOLDER = /^(?:components|layouts|pages|assets|boot|stores)\//
// `quasar mode add` makes these for the modes that render on a server or at build time.
const SERVER_FOLDERS = ['src-ssr', 'src-ssg']
// Without one of these, the app starts from files elsewhere, and its server may be elsewhere too.
const STARTING_POINTS = ['src/App.vue', 'src/router']

const configOf = (app: AppFolder): string | undefined => app.configFile('quasar.config')

function pathsFor(source: string, _: string, { root }: AppFolder): string[] {
  if (IN_SOURCE_FOLDER.test(source)) return [`${root}/src/${source}`]
  if (source.startsWith('src/')) return [`${root}/${source}`]
  return source.startsWith('app/') ? [root + source.slice('app'.length)] : []
}

function isBrowserOnly(app: AppFolder): boolean {
  const has = (name: string): boolean => statOf(`${app.root}/${name}`) !== undefined
  return STARTING_POINTS.some(has) && !SERVER_FOLDERS.some(has) && !declares(app, 'quasar-app-extension-ssg')
}

/** Quasar sets the `lang` of `<html>` from its language pack. */
function languageEntry(file: string): Entry {
  const span = startOf(file)
  const attributes = [implied('lang', { kind: 'unknown', span })]
  const tag: Tag = { name: 'htmlAttrs', span, attributes, open: false, certain: true, syntax: 'rendered' }
  const input = { tags: [tag], keys: [], unread: [], misfits: [] }
  const origin = { isDefault: true, through: { name: 'Quasar', span } }
  return { api: 'Quasar', form: 'config', dialect: QUASAR, span, block: span, certain: true, ...input, ...origin }
}

/** The template passes over the title of the HTML file, and makes none by itself. */
function withoutIdleTemplate(head: ComposedHead): ComposedHead {
  const { ownTitle, template, tags } = head
  if (template?.entry.dialect !== QUASAR || ownTitle?.entry.dialect === QUASAR) return head
  const others = tags.filter(({ tag }) => tag.name !== 'title')
  return { ...head, template: undefined, tags: ownTitle ? [ownTitle, ...others] : others }
}

function quasarRouter(project: Project, app: AppInfo): Router | undefined {
  const router = vueRouter(project, app)
  if (!router) return undefined
  // Only those that the config lists run, and it may list them by mode.
  const boot = project.workspace.filesIn(`${app.root}/src/boot`).map(file => ({ file, certain: false }))
  const olderTemplate = `${app.root}/src/index.template.html`
  return {
    ...router,
    defaults: [languageEntry(configOf(app) ?? `${app.root}/package.json`)],
    template: router.template && statOf(olderTemplate) ? { ...router.template, file: olderTemplate } : router.template,
    contributionsTo(page) {
      const contributions = router.contributionsTo(page)
      return { ...contributions, contributors: [...boot, ...contributions.contributors], finish: withoutIdleTemplate }
    },
  }
}

/** A Vue app that Quasar's command line builds. */
export const quasar: Framework = {
  name: 'quasar',
  detect: app => declares(app, 'quasar') && configOf(app) !== undefined,
  facts: vue.facts,
  components: vue.components,
  htmlTemplates: vue.htmlTemplates,
  provides: (feature, app) => (feature === 'browser-only' ? isBrowserOnly(app) : undefined),
  pathsFor,
  router: quasarRouter,
}

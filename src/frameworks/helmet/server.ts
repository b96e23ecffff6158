import type { AppFolder, AppSupport } from '../../project/apps/app.ts'
import type { Collector } from '../serving.ts'
import { versionOf } from '../../project/apps/versions.ts'
import { reactServing } from '../react/server.ts'
import { ASYNC } from './provider.ts'
import { ASYNC_DIALECT, HELMET_DIALECT, REACT_19_DIALECT } from './sites.ts'

// A theme of Gatsby, or one of its SEO plugins, brings the plugin that prints Helmet's tags.
const GATSBY_BRINGER = /gatsby-theme|^gatsby-plugin-.*seo/

// https://github.com/nfl/react-helmet#server-usage
const HELMET: Collector = {
  name: 'react-helmet',
  printers: [
    'renderStatic',
    ['rewind', /react-helmet/],
    ['peek', /react-helmet/],
    /gatsby-plugin-react-helmet(?!-async)/,
  ],
}

// https://github.com/staylor/react-helmet-async#usage
const HELMET_ASYNC: Collector = {
  name: ASYNC,
  printers: [
    ['HelmetProvider', 'context'],
    'onServerState',
    'HelmetData',
    /gatsby-plugin-react-helmet-async/,
    // `context.helmet.title.toString()`, where the context reaches the provider through a wrapper.
    ['toComponent', 'helmet'],
    ['toString', 'helmet', 'title'],
  ],
}

const hasVersions = ({ dependencies }: AppFolder): boolean =>
  [ASYNC, 'react'].every(name => versionOf(name, dependencies) !== undefined)

export const whyHelmetIsUnserved: AppSupport['whyUnserved'] = (dialect, app) => {
  if (![HELMET_DIALECT, ASYNC_DIALECT, REACT_19_DIALECT].includes(dialect)) return undefined
  if ([...app.packages].some(name => GATSBY_BRINGER.test(name))) return undefined
  if (dialect === REACT_19_DIALECT)
    return hasVersions(app) ? undefined : { reason: `the version of ${ASYNC} or React is not known`, certain: false }
  return reactServing(app).ofLibrary(dialect === HELMET_DIALECT ? HELMET : HELMET_ASYNC)
}

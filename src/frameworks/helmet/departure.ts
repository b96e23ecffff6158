import type { ReplacedLibrary } from '../../syntax/vocabulary.ts'
import type { Departure } from '../framework.ts'
import { differences } from './differences.ts'

export const PACKAGES = ['react-helmet', 'react-helmet-async']

export const replaced: ReplacedLibrary = {
  name: 'react-helmet',
  modules: PACKAGES,
  memberSigns: /renderStatic|\.(?:rewind|peek|canUseDOM)\b/,
  owns: (_, { source = '', name = '' } = {}) =>
    source.startsWith('react-helmet') && ['Helmet', 'default'].includes(name),
}

export const departure: Departure = {
  differences,
  setUp: 'On a server or at build time, Helmet needs <UnheadProvider> from "@unhead/react/server" around the app.',
  plugins: PACKAGES.map(library => {
    const name = `gatsby-plugin-${library}`
    const setUp = [
      `${name} put the tags into the built pages, and now finds none. Take it out of gatsby-config.`,
      'In gatsby-ssr, add the provider in wrapRootElement and write the tags in onRenderBody.',
    ]
    return { name, library, setUp }
  }),
}

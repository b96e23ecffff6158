import type { AppSupport } from '../../project/apps/app.ts'
import { servingBy, UNHEAD_PRINTERS } from '../serving.ts'
import { shows } from '../signs.ts'

export const HYDRATORS = ['hydrateRoot', 'react-dom#hydrate', 'preact#hydrate', 'solid-js/web#hydrate']

/** Solid's names are here too, since it shares TanStack Router with React. */
export const reactServing = servingBy({
  frameworks: [
    'next',
    'gatsby',
    'astro',
    '@remix-run/react',
    '@react-router/dev',
    '@tanstack/react-start',
    '@tanstack/solid-start',
    '@tanstack/start',
  ],
  printingFrameworks: ['vike', 'vite-plugin-ssr', 'vite-react-ssg', 'vite-ssr', '@docusaurus/core', '@redwoodjs/web'],
  mounts: ['createRoot', 'react-dom#render', 'ReactDOM#render', 'solid-js/web#render'],
  hydrates: app => shows(app, [...HYDRATORS, 'ReactDOM#hydrate']),
  renderers: [/react-dom\/(?:server|static)|@tanstack\/\w+-router\/ssr\/server/, 'solid-js/web#renderToString'],
  rendersPages: [
    ...['StaticRouter', 'createStaticHandler', 'MemoryRouter', 'createMemoryRouter', 'createMemoryHistory'],
    ...['renderStatic', ['HelmetProvider', 'context'], /@tanstack\/\w+-router\/ssr\/server/],
  ],
})

/** React prints bare tags itself, and unhead's only where the app's server asks for them. */
export const whyUnservedInReact: AppSupport['whyUnserved'] = (dialect, app) => {
  const serving = reactServing(app)
  const unprinted = dialect.rendersWithUnhead && serving.ofLibrary({ name: 'unhead', printers: UNHEAD_PRINTERS })
  return unprinted || serving.doubt()
}

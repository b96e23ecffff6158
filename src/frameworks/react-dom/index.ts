import type { Stack } from '../../model/types/stack.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { versionOf } from '../../project/apps/versions.ts'
import { bareTagSites, BARE_TAG } from './sites.ts'

// These render a component apart from the page, so React has no head to move its tags to.
const RENDER_APART = ['gatsby', 'astro']

const titleTemplateHint: Stack['titleTemplateHint'] = () =>
  "Render the <title> in one component, and pass each page's part to it."

function hoistsTags(app: AppFolder): boolean {
  const major = declares(app, 'react') ? versionOf('react', app.dependencies)?.major : undefined
  return major !== undefined && major >= 19 && !declares(app, ...RENDER_APART)
}

/** Since version 19, React moves a `<title>`, `<meta>` or `<link>` to the head from wherever it is rendered. */
export const reactDom: Framework = {
  name: 'react-dom',
  title: 'React 19',
  isLibrary: true,
  detect: hoistsTags,
  mayHaveSites: (path, text) => /\.[cm]?(?:jsx?|tsx)$/.test(path) && BARE_TAG.test(text),
  facts: (_, unhead) => ({ hoistsTags: true, ...(unhead ? {} : { titleTemplateHint }) }),
  sites: bareTagSites,
}

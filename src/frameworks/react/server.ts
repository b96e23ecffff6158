import type { AppFolder } from '../../project/apps/app.ts'
import { declares } from '../../project/apps/app.ts'

// `createRoot(container)` or `ReactDOM.render(…)`.
const MOUNTS = /\bcreateRoot\(|\bReactDOM\.render\(/i
// `hydrateRoot(container, …)`, or an import from `react-dom/server`.
const HAS_SERVER = /\bhydrate(?:Root)?\(|react-dom\/(?:server|static)/
// These render React on a server or at build time, with no such call in the app's own code.
const SERVER_PACKAGES = [
  'next',
  'gatsby',
  'astro',
  'vike',
  'vite-react-ssg',
  '@docusaurus/core',
  '@remix-run/react',
  '@react-router/dev',
  '@tanstack/react-start',
]

export function isBrowserOnly(app: AppFolder): boolean {
  return !declares(app, ...SERVER_PACKAGES) && app.anyFileMatches(MOUNTS) && !app.anyFileMatches(HAS_SERVER)
}

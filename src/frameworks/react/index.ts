import type { MarkupKind } from '../../read/sites/site.ts'
import type { Framework } from '../framework.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { declares } from '../../project/apps/app.ts'
import { isUnheadComponent } from '../../read/apis.ts'
import { jsxSites } from '../../read/sites/markup.ts'
import { REACT_MODELS } from './models.ts'
import { HYDRATORS, reactServing, whyUnservedInReact } from './server.ts'

/** The `<Head>` of @unhead/react. */
const HEAD: MarkupKind = {
  api: '<Head>',
  dialect: UNHEAD,
  props: ['titleTemplate'],
  components: 'dropped',
  droppedChildren: ['html', 'body'],
}

export const react: Framework = {
  name: 'react',
  packages: ['react'],
  detect: app => declares(app, 'react', '@unhead/react', 'react-helmet', 'react-helmet-async'),
  vocabulary: {
    runtimeModules: [/^(?:react|solid-js)$/],
    typeModules: [/^react$/],
    browserHooks: ['useEffect', 'useLayoutEffect'],
    hydrators: HYDRATORS,
    // `<Outlet />`, and `{children}` or `{props.children}` after a tag or another expression.
    outlets: [/<Outlet(?=[\s/>])/g, /\{(?<=[>}]\s*\{)(?:[\w.]+\.)?children\}/g],
    identityFunctions: ['useCallback', 'createMemo', 'memo', 'forwardRef'],
  },
  peers: { adapter: '@unhead/react', names: ['react', 'react-dom'], lowest: '19.2.4' },
  // In a Gatsby app, `public/` is the build.
  htmlTemplates: app => [`${app.root}/${declares(app, 'react-scripts') ? 'public/' : ''}index.html`],
  readsAnyApp: true,
  models: () => REACT_MODELS,
  sites: module => jsxSites(module, origin => (isUnheadComponent(origin) ? HEAD : undefined)),
  provides: (feature, app) => (feature === 'browser-only' ? reactServing(app).isBrowserOnly() : undefined),
  whyUnserved: whyUnservedInReact,
}

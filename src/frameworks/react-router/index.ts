import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { ROUTER_MODELS } from './models.ts'
import { reactRouterOf } from './router.ts'

/** React Router 5 to 7, with routes that are written as elements or as objects. */
export const reactRouter: Framework = {
  name: 'react-router',
  isLibrary: true,
  detect: app => declares(app, 'react-router', 'react-router-dom'),
  models: () => [ROUTER_MODELS],
  router: reactRouterOf,
}

import { expect, it } from 'vitest'
import { runRoutes } from '../../src/jobs/routes/run.ts'
import { fixture } from '../support/project.ts'
import { table } from '../support/routes.ts'

const stack = { react: '^18.0.0', 'react-helmet': '^6.1.0', 'react-router-dom': '^6.28.0' }
const HELMET = `import { Helmet } from 'react-helmet'\n`
const titled = title => `<Helmet><title>${title}</title></Helmet>`
const titles = async files => (await table(files, stack)).map(([route, title]) => [route, title])

it('composes the routes of the fixture', async () => {
  const { report } = await runRoutes({ cwd: fixture('frameworks/react-router'), names: [] })
  expect(
    report.routes.map(({ route, redirect, title, description }) => [route, redirect || title, description]),
  ).toEqual([
    ['/', true, 'missing'],
    ['/about', 'About | Tea Shop', 'missing'],
    ['/shop', 'All teas | Tea Shop', 'set'],
    ['/shop/green', 'Green | Tea Shop', 'set'],
  ])
})

it('reads objects with lazy routes and a table in a page, and owns up to what it cannot read', async () => {
  const files = {
    'src/main.jsx': `import { createBrowserRouter } from 'react-router-dom'
      import { extra } from 'some-package'
      import Admin from './Admin'
      const routes = [{ path: 'cart', lazy: () => import('./cart') }, { path: 'admin/*', Component: Admin }, ...extra]
      createBrowserRouter(routes)`,
    'src/cart.jsx': `${HELMET}export const Component = () => ${titled('Cart')}`,
    'src/Admin.jsx': `${HELMET}import { Route, Routes } from 'react-router-dom'
      const Users = () => ${titled('Users')}
      export default () => <Routes><Route path="users" element={<Users />} /></Routes>`,
  }
  expect(await titles(files)).toEqual([
    ['/admin/*', 'missing'],
    ['/admin/users', 'Users'],
    ['/cart', 'Cart'],
    ['/…', 'unknown'],
  ])
})

it('reads a Switch of version 5, with classes, render functions and content', async () => {
  const main = `${HELMET}import { Route, Switch } from 'react-router-dom'
    class Home extends Component { render() { return ${titled('Home')} } }
    const Tea = ({ name }) => ${titled('{name}')}
    export default () => <Switch>
      <Route exact path="/" component={Home} />
      <Route path="/green" render={props => <Tea {...props} name="Green" />} />
      <Route><Tea name="Lost" /></Route>
    </Switch>`
  expect(await titles({ 'src/App.jsx': main })).toEqual([
    ['/', 'Home'],
    ['/*', 'Lost'],
    ['/green', 'Green'],
  ])
})

import { describe, expect, it } from 'vitest'
import { auditOf, hasNoRoutes } from '../support/framework.ts'
import { findingsIn, ids, stacks } from '../support/project.ts'

const RELATIVE = 'non-absolute-canonical'

it('audits the fixture', () => {
  expect(auditOf('helmet')).toEqual({
    findings: {
      'src/About.jsx': ['non-absolute-og-url: "/about.png"'],
      'src/App.jsx': ["preload-missing-as: { rel: 'preload', href: '/main.css' }"],
    },
    unread: 0,
  })
})

it('finds no routes in the fixture', () => {
  expect(hasNoRoutes('helmet')).toBe(true)
})

describe('JSX', () => {
  const inJsx = (jsx, source = `import { Helmet } from 'react-helmet'`) =>
    findingsIn({ 'a.js': `${source}\nexport const A = props => (\n${jsx}\n)` }, stacks.helmet)

  it.each([
    `<Helmet><link rel="canonical" href="/a" /></Helmet>`,
    `<Helmet>{props.a && <link rel="canonical" href={'/a'} />}</Helmet>`,
    `<Helmet>{['/a'].map(href => <link key={href} rel="canonical" href={href} />)}</Helmet>`,
    `<Helmet link={[{ rel: 'canonical', href: '/a' }]} />`,
    `<Helmet><link {...{ rel: 'canonical' }} href="&#x2F;a" /></Helmet>`,
  ])('reads %s', async jsx => {
    expect(ids(await inJsx(jsx))).toEqual([RELATIVE])
  })

  it.each([
    `import Helmet from 'react-helmet'`,
    `import { Helmet } from 'react-helmet-async'`,
    `import { Helmet } from '@unhead/react/helmet'`,
    `import { Head as Helmet } from '@unhead/react'`,
  ])('knows %s', async source => {
    expect(ids(await inJsx(`<Helmet><link rel="canonical" href="/a" /></Helmet>`, source))).toEqual([RELATIVE])
  })

  it("knows React's spellings", async () => {
    expect(
      await inJsx(
        `<Helmet>\n<html className="a" />\n<meta charSet="utf-8" />\n` +
          `<meta httpEquiv="X-Frame-Options" content="DENY" />\n<script children="go()" />\n` +
          `<link rel="alternate" hrefLang="jp" href="https://tea.example/" />\n</Helmet>`,
      ),
    ).toEqual([`ineffective-http-equiv: httpEquiv="X-Frame-Options"`, `invalid-hreflang: "jp"`])
  })

  it('leaves other libraries alone', async () => {
    expect(
      await inJsx(
        `<Helmet><link rel="canonical" href="/a" /></Helmet>`,
        `import { Helmet } from 'bike-shop'\nimport 'react-helmet'`,
      ),
    ).toEqual([])
  })

  it('carries props and children into a component', async () => {
    expect(
      await findingsIn(
        {
          'seo.jsx':
            `import { Helmet } from 'react-helmet'\n` +
            `export default function Seo({ image, children }) { return <Helmet>` +
            `<meta property="og:image" content={image} />{children}</Helmet> }`,
          'page.jsx':
            `import Tags from './seo'\n` +
            `export const Page = () => <Tags image="/a.png"><link rel="canonical" href="/a" /></Tags>`,
        },
        stacks.helmet,
      ),
    ).toEqual([`non-absolute-og-url: "/a.png"`, `${RELATIVE}: "/a"`])
  })

  it('gives its titles to the title rules, but not defaultTitle', async () => {
    expect(
      await inJsx(
        `<Helmet titleTemplate="%s | Shop" defaultTitle="Home | Shop"><title>{props.name} | Shop</title></Helmet>`,
      ),
    ).toEqual(['title-repeated-suffix: <title>{props.name} | Shop</title>'])
  })
})

import type { Dialect } from '../../model/types/dialect.ts'
import { isReplacedBy } from './replacing.ts'

const jsonAdvice = 'Write it as dangerouslySetInnerHTML={{ __html: JSON.stringify(data) }}.'

const FACEBOOK_MEMBERS = new Map([
  ['fb:app_id', 'appId'],
  ['fb:admins', 'admins'],
])

/** `other` prints every key as a `name`. */
function propertyAdvice(key: string): string {
  const inMarkup = 'a <meta property> in the markup of the page or layout'
  const member = FACEBOOK_MEMBERS.get(key)
  if (member) return `On Next.js 15 and later set it as facebook: { ${member} }, or else write ${inMarkup}.`
  return key.startsWith('fb:') ? `Write ${inMarkup}.` : `Use its key in openGraph, or else write ${inMarkup}.`
}

/** The `metadata` and `viewport` of one file, and the functions that generate them. */
export const METADATA: Dialect = {
  name: 'next-metadata',
  urlAdvice: 'Set metadataBase in the root layout, or start it with https:// and your host.',
  propertyAdvice,
}

/** `next/head`. The router drops the tags that Next.js takes for repeats. */
export const NEXT_HEAD: Dialect = {
  name: 'next-head',
  keepsDuplicates: true,
  isReplacedInEntry: isReplacedBy,
  titleChildren: 'one',
  jsonAdvice,
}

/** What is printed as it stands: the head of a root layout or of `_document`, and metadata once it is merged. */
export const PRINTED: Dialect = { name: 'next', keepsDuplicates: true, titleChildren: 'one', jsonAdvice }

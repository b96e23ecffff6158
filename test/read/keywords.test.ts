import { expect, it } from 'vitest'
import { frameworks } from '../../src/frameworks/index.ts'
import { keywordSearch } from '../../src/read/keywords.ts'
import { vocabularyOf } from '../../src/syntax/vocabulary.ts'

const vocabulary = vocabularyOf(frameworks)
const hasKeyword = keywordSearch(vocabulary)

it('finds every word that a framework gives a meaning', () => {
  const words = [...vocabulary.keywords, ...vocabulary.opaqueWrappers, ...vocabulary.opaquePackages]
  expect(words).toContain('defineOgImage')
  expect(words.filter(word => !hasKeyword(`const tea = 1\n${word}()`))).toEqual([])
})

it('passes over a text that has only the end of a word', () => {
  expect(hasKeyword(`import { drawOgImage } from './tea-seo'`)).toBe(false)
})

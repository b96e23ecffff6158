import type { Metadata } from './metadata.ts'

export interface Advice {
  /** What following it gains. */
  points: number
  message: string
}

export interface Score {
  score: number
  grade: string
  advice: Advice[]
}

type ScoreItem = [earned: number, worth: number, advice: string]

const GRADES = [
  [90, 'A+'],
  [80, 'A'],
  [70, 'B'],
  [60, 'C'],
  [50, 'D'],
] as const

/** Response times, in milliseconds. */
const SPEEDS = [
  { under: 1000, points: 5 },
  { under: 3000, points: 3 },
  { under: 5000, points: 1 },
]

function present(value: string | null, worth: number, advice: string): ScoreItem {
  return [value ? worth : 0, worth, advice]
}

function text(name: string, value: string | null, min: number, max: number): ScoreItem {
  if (!value) return [0, 15, `Add a ${name} of ${min} to ${max} characters.`]
  const { length } = [...value]
  return [
    length >= min && length <= max ? 15 : 10,
    15,
    `Make the ${name} ${min} to ${max} characters long; it has ${length}.`,
  ]
}

function heading(h1Count: number): ScoreItem {
  if (h1Count === 0) return [0, 10, 'Add an <h1>.']
  return [h1Count === 1 ? 10 : 3, 10, `Keep one <h1>; there are ${h1Count}.`]
}

function speed(milliseconds: number): ScoreItem {
  const earned = SPEEDS.find(({ under }) => milliseconds < under)?.points ?? 0
  return [earned, 5, `Respond in under a second; it took ${milliseconds} ms.`]
}

/** The weights are this tool's own, listed in docs/inspect.md. They add up to 100. */
export function scoreOf(page: Metadata, h1Count: number, milliseconds: number): Score {
  const items: ScoreItem[] = [
    text('title', page.title, 30, 60),
    text('description', page.description, 120, 160),
    present(page.ogTitle, 5, 'Add og:title.'),
    present(page.ogDescription, 5, 'Add og:description.'),
    present(page.ogImage, 7, 'Add og:image, 1200x630.'),
    present(page.ogType, 3, 'Add og:type, such as "website".'),
    present(page.twitterCard, 4, 'Add twitter:card, such as "summary_large_image".'),
    present(page.twitterTitle, 3, 'Add twitter:title.'),
    present(page.twitterImage, 3, 'Add twitter:image.'),
    present(page.canonical, 10, 'Add a canonical link.'),
    heading(h1Count),
    present(page.language, 5, 'Set "lang" on <html>.'),
    present(page.favicon, 5, 'Add <link rel="icon">.'),
    present(page.viewport, 5, 'Add a viewport meta tag.'),
    speed(milliseconds),
  ]
  const score = items.reduce((sum, [earned]) => sum + earned, 0)
  return {
    score,
    grade: GRADES.find(([from]) => score >= from)?.[1] ?? 'F',
    advice: items
      .flatMap(([earned, worth, message]) => (earned < worth ? { points: worth - earned, message } : []))
      .sort((a, b) => b.points - a.points),
  }
}

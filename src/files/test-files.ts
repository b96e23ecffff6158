/** `seo.test.ts`, `seo.e2e-spec.ts`, `Seo.cy.tsx`, or any file in `__tests__`, `__mocks__` or `.storybook`. */
const NAMED_AS_TEST = /\.(?:test|spec|e2e-spec|cy)\.\w+$|\/(?:__(?:tests?|mocks|fixtures)__|\.storybook)\//
/** `Seo.stories.tsx` or `Seo.story.vue`. */
const STORY = /\.stor(?:y|ies)\.\w+$/
/** `/tests/` or `/src/test/`. Further down, such a folder may be a part of an address, as in `pages/tests/`. */
const TOP_TEST_FOLDER = /^\/(?:src\/)?(?:tests?|specs?|e2e|cypress|playwright)\//

export const isNamedAsTest = (path: string): boolean => NAMED_AS_TEST.test(path)

/** Whether a file of the app at `appRoot` is a test, a mock or a story, which no visitor gets. */
export function isTestFile(path: string, appRoot: string): boolean {
  const inApp = path.slice(appRoot.length)
  // With flat routes, `routes/blog.stories.tsx` is the page `/blog/stories`.
  const isStory = STORY.test(inApp) && !inApp.includes('/routes/')
  return isStory || isNamedAsTest(inApp) || TOP_TEST_FOLDER.test(inApp)
}

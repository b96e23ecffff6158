import { runRoutes } from '../../src/jobs/routes/run.ts'
import { project, sfc, stacks } from './project.ts'

export const seo = (input, template) => sfc(`useSeoMeta(${input})`, template)

export async function reportOf(files, stack = stacks.nuxt) {
  return (await runRoutes({ cwd: project(files, stack), names: [] })).report
}

/** Each route as `[route, title, description]`. */
export async function table(files, stack) {
  const { routes } = await reportOf(files, stack)
  return routes.map(({ route, title, titleStatus, description }) => [route, title ?? titleStatus, description])
}

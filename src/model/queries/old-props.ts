import type { TagContext } from '../types/rule.ts'

/** Whether `hid`, `vmid`, `children` and `body` have no effect, on the installed version or on the one moved to. */
export function oldPropsBreak({ stack, migration }: TagContext): boolean {
  if (!stack) return true
  const leavesVersion1 =
    migration !== undefined && stack.runningUnhead() === 1 && (migration.to ?? stack.unhead ?? 1) > 1
  return leavesVersion1 || !stack.keepsOldProps()
}

/** The start of a message about an old prop that has not broken yet. */
export function worksOnlyWithLegacy(prop: string): string {
  return `"${prop}" works only on unhead 1 or with a legacy plugin.`
}

/** Whether the head's renderer knows the old props' successors, such as `tagPosition`, or will after the move. */
export function hasSuccessors({ stack, migration }: TagContext): boolean {
  return migration?.to !== undefined || !stack?.predatesUnhead()
}

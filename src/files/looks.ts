import { dependOn } from '../model/utils/dependencies.ts'

/** Called before a file or folder is read or looked for, since the work that is running now depends on it. */
export const noteLook: (path: string) => void = dependOn

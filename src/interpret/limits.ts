// Our own bounds, for code that never ends or that doubles at each step. Real head code stays far below them.

/** Steps for all that one head site leads to. A step is one expression or statement. */
export const MAX_STEPS = 200_000
/** Steps for one outermost call or loop, so that a heavy one leaves room for the code after it. */
export const MAX_STEPS_AT_ONCE = 50_000
/** Arms of undecided tests in one outermost call or loop. Past that many, hardly anything of its result is known. */
export const MAX_ARMS_AT_ONCE = 200
/** Nested expressions, statements and calls. It keeps the interpreter within Node's stack. */
export const MAX_DEPTH = 300
/** Values that one expression may have. */
export const MAX_OPTIONS = 32
/** Items of a list, keys of an object and rounds of a loop. */
export const MAX_ITEMS = 2000
export const MAX_TEXT = 1_000_000
/** Milliseconds for one match of a regular expression. */
export const MAX_MATCH_TIME = 100

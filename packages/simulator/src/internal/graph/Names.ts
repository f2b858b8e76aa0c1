/** The names and paths that OneDrive refuses (M53, M54), and how it settles a clash (M42). */
import * as Schema from "effect/Schema"
import type { Switches } from "../Switches.ts"
import { childNamed, type Item, pathOf } from "./Drive.ts"
import * as Errors from "./Errors.ts"

export const ConflictBehavior = Schema.Literal("fail", "replace", "rename")
export type ConflictBehavior = typeof ConflictBehavior.Type

export const CONFLICT_BEHAVIOR = "@microsoft.graph.conflictBehavior"

const FORBIDDEN = /["*:<>?/\\|]|^\s|\s$|\.$|^~\$|_vti_|^$/i
const RESERVED = /^(\.lock|desktop\.ini|(con|prn|aux|nul|com\d|lpt\d)(\..*)?)$/i

/** `between` names the folders still to be made between the parent and the new item. */
export const check = (
  switches: Switches,
  parent: Item,
  name: string,
  between: ReadonlyArray<string> = []
): void => {
  const { drive } = parent
  const isWork = drive.type !== "personal"
  const refused =
    FORBIDDEN.test(name) ||
    RESERVED.test(name) ||
    /\p{Cc}/u.test(name) ||
    (isWork && parent === drive.root && between.length === 0 && name.toLowerCase() === "forms") ||
    (isWork && switches.on("M53") && /[#%]|^~/.test(name))
  if (refused) throw Errors.invalid(`The name ${JSON.stringify(name)} is not allowed.`)

  if (name.length > 255 || [pathOf(parent), ...between, name].join("/").length >= 400) {
    throw Errors.error(400, "invalidRequest", "The path is too long.", "pathIsTooLong")
  }
}

/** `a.txt`, then `a 1.txt`, `a 2.txt` and so on. */
export const firstFree = (parent: Item, name: string): string => {
  let candidate = name
  for (let number = 1; childNamed(parent, candidate) !== undefined; number++) {
    candidate = name.replace(/(?<=.)(\.[^.]*)?$/, (extension) => ` ${number}${extension}`)
  }
  return candidate
}

/** Names and paths in a drive. Names are kept exactly as given, and case matters. */
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import type { Path } from "@moorings/domain/Replica"
import * as Effect from "effect/Effect"

export const objectionToName = (name: string): string | undefined => {
  if (name === "" || name === "." || name === "..") return `"${name}" cannot be a name`
  if (/[/\p{Cc}\p{Cs}]/u.test(name)) return 'a name cannot hold "/", a control character or invalid text'
  return /^.{1,255}$/su.test(name) ? undefined : "a name has at most 255 characters"
}

export const parsePath = (text: string): Effect.Effect<Path, InvalidRequest> => {
  const path = text.split("/").filter((name) => name !== "")
  const objection = path.map(objectionToName).find((found) => found !== undefined)

  return objection === undefined
    ? Effect.succeed(path)
    : Effect.fail(
        new InvalidRequest({ problem: `${JSON.stringify(text)} is not a valid path: ${objection}.` })
      )
}

export const formatPath = (path: Path): string => `/${path.join("/")}`

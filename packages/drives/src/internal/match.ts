/** The one way in which words choose a drive. */
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import { AmbiguousDrive } from "./errors.ts"

export interface Named {
  readonly canonicalId: CanonicalID.CanonicalID
  readonly displayName: string
  readonly owner?: string | undefined
  /** Other names that it could have been given. */
  readonly aliases?: ReadonlyArray<string>
}

export const fold = (text: string): string => text.normalize("NFC").toLowerCase().replaceAll("’", "'")

/** An exact id, or else a display name in any case, or else a part of an id, a name or an owner. */
export const matches = <A extends Named>(words: string, drives: ReadonlyArray<A>): ReadonlyArray<A> => {
  const id = Either.getOrUndefined(CanonicalID.parse(words.trim()))
  const wanted = fold(words.trim())
  if (wanted === "") return []

  const tests: ReadonlyArray<(drive: A) => boolean> = [
    (drive) => id !== undefined && CanonicalID.equals(drive.canonicalId, id),
    (drive) => fold(drive.displayName) === wanted,
    (drive) =>
      [
        CanonicalID.format(drive.canonicalId),
        drive.displayName,
        drive.owner ?? "",
        ...(drive.aliases ?? [])
      ].some((text) => fold(text).includes(wanted))
  ]
  return tests.map((test) => drives.filter(test)).find((found) => found.length > 0) ?? []
}

export const atMostOne = <A extends Named>(
  words: string,
  found: ReadonlyArray<A>
): Effect.Effect<A | undefined, AmbiguousDrive> =>
  found.length > 1
    ? new AmbiguousDrive({
        drive: words,
        candidates: found.map(({ canonicalId, displayName }) => ({
          canonicalId: CanonicalID.format(canonicalId),
          displayName
        }))
      })
    : Effect.succeed(found[0])

export const inSeveralDrives = (
  what: string,
  drives: ReadonlyArray<Pick<Named, "displayName">>
): InvalidRequest =>
  new InvalidRequest({
    problem: `"${what}" is in several drives. Choose one of: ${drives.map((drive) => drive.displayName).join(", ")}`
  })

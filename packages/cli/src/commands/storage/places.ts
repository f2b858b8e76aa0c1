/** Turns `NAME:/path` into a scope and a path in it. */
import type { Scope } from "@moorings/domain/Scope"
import { Files } from "@moorings/storage/Files"
import { StorageAccess } from "@moorings/storage/StorageAccess"
import * as StorageAddress from "@moorings/storage/restricted/StorageAddress"
import type { StorageEntry } from "@moorings/storage/StorageEntry"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import type { Handled } from "../../frame/Command.ts"
import { Session } from "../../frame/Session.ts"
import { oneLine } from "../../frame/Text.ts"
import { UsageError } from "../../frame/UsageError.ts"

export interface Place {
  readonly scope: Scope
  readonly path: string
  /** NAME, except that a link's token is never printed. */
  readonly name: string
}

export const open = (text: string): Handled<Place> =>
  Effect.gen(function* () {
    const { drive, path } = StorageAddress.parse(text)
    if (drive === "" || drive.includes("/")) {
      return yield* new UsageError({
        message: `"${text}" names no storage drive. Write it as NAME:/path; \`moorings storage list\` shows the names.`
      })
    }

    const access = yield* StorageAccess
    if (/^link_[\w-]{30,}$/.test(drive))
      return { scope: yield* access.link(Redacted.make(drive)), path, name: "link" }

    const organizationId = yield* Session.organizationId
    const scope = yield* /^share_[\da-f]{24}$/.test(drive)
      ? access.share({ organizationId, shareId: drive })
      : access.drive({ organizationId, drive })
    return { scope, path, name: drive }
  })

export const shown = (place: Place, entry: Pick<StorageEntry, "path">): string =>
  oneLine(`${place.name}:${entry.path}`)

/** As with `cp`: inside the place if that is a folder or ends in a slash, and otherwise the place itself. */
export const pathFor = (place: Place, name: string): Handled<string> =>
  Effect.gen(function* () {
    const isFolder =
      place.path.endsWith("/") ||
      (yield* (yield* Files).stat(place.scope, place.path).pipe(
        Effect.map((entry) => entry.kind === "folder"),
        Effect.catchTag("StorageNotFound", () => Effect.succeed(false))
      ))

    return isFolder ? `${place.path.replace(/\/+$/, "")}/${name}` : place.path
  })

/** Downloads one file, by a link or by its path in a drive, without setting anything up. */
import { Catalogs } from "./Catalogs.ts"
import type { Directory } from "@moorings/domain/Directory"
import type { PairRegistry } from "../restricted/PairRegistry.ts"
import type { Actor } from "@moorings/domain/Actor"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { type Connections, type Selection } from "@moorings/domain/Connections"
import type { DriveAddress } from "@moorings/domain/DriveCatalog"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import {
  type RemoteDrive,
  RemoteError,
  type RemoteFailure,
  type RemoteFile
} from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import { AmbiguousDrive, type DownloadFailed } from "./errors.ts"
import type { SavedFile } from "../DriveResults.ts"
import { asLink, connectionForLink, type FindError, locate, survey, type Where } from "./available.ts"
import { atMostOne, matches } from "./match.ts"
import { type PinFailure, pinned } from "./pins.ts"
import { save, type SaveOptions } from "./save.ts"
import { select } from "./selection.ts"

type Needs = Catalogs | Connections | Directory | PairRegistry

export interface GetRequest extends Where, SaveOptions {
  /** A link, or a path from the top of a drive. Without `drive`, the path may begin with `DRIVE:/`. */
  readonly source: string
  /** A configured or an available drive. It may be left out where there is only one. */
  readonly drive?: string | undefined
}

export type GetError = FindError | PinFailure | DownloadFailed

const driveFor = (
  where: Where,
  words: string | undefined
): Effect.Effect<Selection & DriveAddress, GetError, Actor | Needs> =>
  Effect.gen(function* () {
    const { organizationId, account } = where
    const selection = yield* select({ organizationId, account }, "operate")
    const pairs = selection.map(({ pair }) => pair)

    const chosen = yield* atMostOne(words ?? "", words === undefined ? pairs : matches(words, pairs))
    const selected = selection.find(({ pair }) => pair === chosen)
    if (selected !== undefined) {
      const pair = yield* pinned(selected)
      return { ...pair, driveId: pair.remoteDriveId }
    }

    const located =
      words === undefined
        ? yield* atMostOne("", (yield* survey(where)).candidates)
        : yield* locate(where, words)
    if (located === undefined)
      return yield* new InvalidRequest({ problem: "No account with a drive is connected." })

    return { ...located.connection, ...located.drive }
  }).pipe(
    Effect.mapError((error) =>
      error instanceof AmbiguousDrive && words === undefined
        ? new InvalidRequest({
            problem: `Say which drive the file is in: ${error.candidates.map((drive) => drive.displayName).join(", ")}`
          })
        : error
    )
  )

/** Goes down folder by folder, which works on every provider and through shortcuts. */
const fileAt = (
  remote: RemoteDrive,
  path: string
): Effect.Effect<{ readonly driveId: string; readonly file: RemoteFile }, RemoteFailure | InvalidRequest> =>
  Effect.gen(function* () {
    const names = path.split("/").filter((name) => name !== "")
    let folder = (yield* remote.mount()).root

    for (const [depth, name] of names.entries()) {
      const children = yield* remote.children(folder)
      const item =
        children.find((child) => child.name === name) ??
        children.find((child) => remote.nameKey(child.name) === remote.nameKey(name))
      const reached = names.slice(0, depth + 1).join("/")

      if (item?.kind === "file" && depth === names.length - 1) return { driveId: folder.driveId, file: item }
      if (item === undefined || item.kind === "file") {
        return yield* new RemoteError({
          kind: "not_found",
          detail: `The drive has no ${depth === names.length - 1 ? "file" : "folder"} "${reached}".`
        })
      }
      if (item.kind === "skipped")
        return yield* new InvalidRequest({ problem: `"${reached}" cannot be read: ${item.reason}.` })

      folder = item.kind === "shortcut" ? item.target : { driveId: folder.driveId, id: item.id }
    }
    return yield* new InvalidRequest({
      problem: `"${path}" is a folder. Name a file, or add the drive and sync it.`
    })
  })

export const get = (request: GetRequest): Effect.Effect<SavedFile, GetError, Actor | Needs> =>
  Effect.gen(function* () {
    const catalogs = yield* Catalogs
    const link = asLink(request.source.trim())

    if (link !== undefined) {
      return yield* catalogs.withCatalog(yield* connectionForLink(request, link), (catalog) =>
        Effect.flatMap(
          catalog.resolveLink(link, { lasting: true }),
          (target): Effect.Effect<SavedFile, GetError> =>
            target._tag === "File"
              ? save(target.remote, target, request)
              : new InvalidRequest({ problem: "That link leads to a folder. Add it as a drive and sync it." })
        )
      )
    }

    const prefixed = request.drive === undefined ? /^(.+?):\/(.*)$/s.exec(request.source) : null
    const drive = yield* driveFor(request, prefixed?.[1] ?? request.drive)

    return yield* catalogs.withCatalog(
      { ...drive, providerId: CanonicalID.providerOf(drive.canonicalId) },
      (catalog) =>
        Effect.gen(function* () {
          const remote = yield* catalog.open(drive)
          return yield* save(remote, yield* fileAt(remote, prefixed?.[2] ?? request.source), request)
        })
    )
  })

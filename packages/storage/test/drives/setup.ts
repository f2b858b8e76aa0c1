/** An organization with a drive, and short ways to act in it. */
import { filesUnder } from "#test/folders"
import { Database } from "@moorings/database/restricted/Database"
import { Actor } from "@moorings/domain/Actor"
import type { User } from "@moorings/domain/Directory"
import type { Scope } from "@moorings/domain/Scope"
import { Home } from "@moorings/runtime/restricted/Home"
import { Files, type WriteOptions } from "@moorings/storage/Files"
import { Shares } from "@moorings/storage/Shares"
import { StorageAccess } from "@moorings/storage/StorageAccess"
import { StorageDrives } from "@moorings/storage/StorageDrives"
import * as Given from "@moorings/testing/Given"
import { Effect, Stream } from "effect"

export const bytesOf = (text: string) => Stream.make(Buffer.from(text))

export const textOf = <E>(bytes: Stream.Stream<Uint8Array, E>) => Stream.mkString(Stream.decodeText(bytes))

export const day = 24 * 60 * 60 * 1000

export const team = (quota?: number) =>
  Effect.gen(function* () {
    const given = yield* Given.organization()
    const organizationId = given.organization.id
    const services = yield* Effect.all({
      files: Files,
      shares: Shares,
      access: StorageAccess,
      drives: StorageDrives
    })
    const { files, access, drives } = services
    const { sql } = yield* Database
    const { blobFolder } = yield* Home

    const asOwner = Actor.asUser(given.owner.id)
    const request = { organizationId, drive: "Team" }
    yield* asOwner(drives.create({ organizationId, name: "Team", quota }))

    const open = (user: User, drive = "Team") =>
      access.drive({ organizationId, drive }).pipe(Actor.asUser(user.id))
    const scope = yield* open(given.owner)

    const paths = (within: Scope = scope, folder = "/"): Effect.Effect<Array<string>, unknown> =>
      Stream.runFoldEffect(files.entries(within, folder), new Array<string>(), (found, { kind, path }) =>
        kind === "file"
          ? Effect.succeed([...found, path])
          : Effect.map(paths(within, path), (inside) => [...found, `${path}/`, ...inside])
      )

    return {
      ...services,
      sql,
      given,
      organizationId,
      request,
      asOwner,
      open,
      scope,
      paths,
      put: (path: string, text: string, options: WriteOptions = {}, within = scope) =>
        files.write(within, path, bytesOf(text), { parents: true, ...options }),
      get: (path: string, within = scope) =>
        Effect.flatMap(files.read(within, path), ({ bytes }) => textOf(bytes)),
      used: Effect.map(asOwner(drives.get(request)), (drive) => drive.used),
      storedObjects: () => filesUnder(blobFolder).length
    }
  })

/** The one folder in which `verify --write` works. */
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import type { DriveProvider } from "@moorings/domain/DriveCatalog"
import type { RemoteDrive, RemoteFailure } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import { randomBytes } from "node:crypto"
import type { Globals } from "../../../frame/Globals.ts"
import * as Output from "../../../frame/Output.ts"

export interface Scratch {
  readonly folderId: string
  /** A drive whose root is the folder. */
  readonly remote: RemoteDrive
}

/** An interruption reaches a fiber's children even where it cannot reach the fiber, and a request has children. */
const undisturbed = <A, E>(request: Effect.Effect<A, E>): Effect.Effect<A, E> =>
  Effect.flatMap(Effect.forkDaemon(request), Fiber.join)

/** It is removed when the scope closes, also after Ctrl-C. */
export const openScratch = (
  provider: DriveProvider
): Effect.Effect<Scratch, RemoteFailure, ConnectedAccount | Globals | Scope.Scope> =>
  Effect.gen(function* () {
    const { account } = yield* ConnectedAccount
    const own = [CanonicalID.personal, CanonicalID.business, CanonicalID.gdrive]
      .map((make) => make(account.email))
      .find((id) => provider.reaches(account, id))
    if (own === undefined) return yield* Effect.dieMessage("The account has no drive of its own")

    const catalog = yield* provider.catalog
    const remote = yield* catalog.open(yield* catalog.find(own))
    const { root } = yield* remote.mount()

    const name = `moorings-verify-${randomBytes(4).toString("hex")}`
    yield* Output.warn(
      `Writing only in the new folder "${name}", which goes to the drive's recycle bin afterwards.`
    )

    const folder = yield* Effect.acquireRelease(undisturbed(remote.createFolder(root, name)), ({ id }) =>
      Effect.catchAll(undisturbed(remote.remove({ driveId: root.driveId, id }, undefined)), (error) =>
        Effect.zipRight(
          Output.warn(`Delete the folder "${name}" yourself: ${error.message}`),
          Output.markIncomplete
        )
      )
    )
    return {
      folderId: folder.id,
      remote: { ...remote, mount: (path = "") => remote.mount(`${name}/${path}`) }
    }
  })

/** Uploads one version of a file, and goes on where an earlier process stopped. */
import type { RemoteFile, Upload } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Redacted from "effect/Redacted"
import { createHash } from "node:crypto"
import { refIn } from "../mounts.ts"
import { contentOf } from "../nodes.ts"
import * as outcomes from "../outcomes.ts"
import type { Named } from "../plan/actions.ts"
import type { Committed } from "../Session.ts"
import type { UploadRow } from "../store/Store.ts"
import {
  claimingName,
  ifUnchanged,
  localPath,
  mountAt,
  refOf,
  relaying,
  type Work,
  type Working,
  written
} from "./Work.ts"

type Uploading = Pick<Work, "session" | "uploads">

const sealContext = (work: Uploading, localId: string): string =>
  `moorings_sync_uploads.session:${work.session.pair.id}:${localId}`

/** A session that cannot be opened, as after a change of keys, is as good as none. */
const openSession = (work: Uploading, row: UploadRow): Effect.Effect<Option.Option<Redacted.Redacted>> =>
  Effect.option(work.session.secrets.open(row.session, sealContext(work, row.localId)))

const forgetSession = ({ session, uploads }: Uploading, localId: string): Committed<void> =>
  Effect.suspend(() =>
    uploads.delete(localId) ? session.commit(session.store.uploads.remove([localId])) : Effect.void
  )

/** An upload that is left open blocks its name (M41). */
export const abandonUpload = (work: Uploading, localId: string): Committed<void> =>
  Effect.gen(function* () {
    const row = work.uploads.get(localId)
    const secret = row === undefined ? Option.none() : yield* openSession(work, row)

    if (Option.isSome(secret)) yield* work.session.pair.remote.cancelUpload(secret.value)
    yield* forgetSession(work, localId)
  })

const rememberSession = (
  work: Work,
  localId: string,
  purpose: string,
  secret: Redacted.Redacted
): Effect.Effect<void> =>
  Effect.gen(function* () {
    const { secrets, store, commit } = work.session
    const row = { localId, purpose, session: yield* secrets.seal(secret, sealContext(work, localId)) }

    work.uploads.set(localId, row)
    // The upload can do without. A database that is really down stops the run at its next commit.
    yield* Effect.ignoreLogged(commit(store.uploads.put([row])))
  })

export const upload = (work: Work, { local, to, over }: Named<"Upload">): Working<void> =>
  Effect.gen(function* () {
    const { pair, throttle } = work.session
    const path = localPath(work, local)
    const mount = mountAt(work, to)

    const destination =
      over === undefined ? `${to.parent}/${to.name}` : `${over.remote.id}/${contentOf(over.remote)}`
    const purpose = `${local.stamp}/${destination}`

    // The hash is taken on the way, so that a new file is read only once.
    const hash = createHash("sha256")
    let hashed = 0
    let reported = 0
    const follow = (start: number): ((chunk: Uint8Array) => void) => {
      let position = start
      return (chunk) => {
        if (position === hashed && local.hash === "") {
          hash.update(chunk)
          hashed += chunk.length
        }
        position += chunk.length
        work.onBytes(Math.max(0, position - reported))
        reported = Math.max(reported, position)
      }
    }

    const send = (target: Upload["target"]): Working<RemoteFile> =>
      Effect.gen(function* () {
        if (work.uploads.get(local.id)?.purpose !== purpose) yield* abandonUpload(work, local.id)
        const earlier = work.uploads.get(local.id)
        const session = earlier && Option.getOrUndefined(yield* openSession(work, earlier))

        // What was sent earlier will not pass by again, and afterwards the file may have changed.
        const known = session && local.hash === "" ? yield* pair.replica.hash(path, local.stamp) : local.hash

        const file = yield* relaying((relay) =>
          pair.remote.upload({
            target,
            size: local.size,
            modifiedAt: local.modifiedAt,
            read: (start, end) =>
              relay(throttle(pair.replica.read(path, local.stamp, start, end)), follow(start)),
            session,
            onSession: (secret) => rememberSession(work, local.id, purpose, secret)
          })
        )

        const sent =
          known || (hashed === local.size ? hash.digest("hex") : yield* pair.replica.hash(path, local.stamp))
        outcomes.agreed(work.trees, { ...local, hash: sent }, yield* written(mount, file), over?.link)
        return file
      }).pipe(
        Effect.tapError((error) =>
          "kind" in error && (error.kind === "changed" || error.kind === "name_taken")
            ? abandonUpload(work, local.id)
            : Effect.void
        )
      )

    yield* over === undefined
      ? claimingName(work, to, send({ _tag: "Create", parent: refIn(mount, to.parent), name: to.name }))
      : ifUnchanged(work, over.remote, (ifVersion) =>
          send({ _tag: "Replace", item: refOf(work, over.remote), ifVersion })
        )
    yield* forgetSession(work, local.id)
  })

/** The steps that only read: hashing a local file, and comparing it with a remote one. */
import * as Effect from "effect/Effect"
import { createHash } from "node:crypto"
import * as outcomes from "../outcomes.ts"
import type { Named } from "../plan/actions.ts"
import { isListedEmpty, openDownload } from "./download.ts"
import { consume, type Work, type Working } from "./Work.ts"

export const hash = (work: Work, { local }: Named<"Hash">): Working<void> =>
  Effect.map(work.session.pair.replica.hash(work.trees.pathToRead(local), local.stamp), (found) =>
    work.trees.putLocal({ ...local, hash: found })
  )

const comparison = (work: Work, { local, remote, link }: Named<"Compare">): Working<outcomes.Comparison> =>
  Effect.gen(function* () {
    const { pair, store, throttle } = work.session
    const ours = createHash("sha256")
    const theirs = pair.remote.hasher()

    yield* consume(pair.replica.read(work.trees.pathToRead(local), local.stamp, 0, local.size), (chunk) => {
      ours.update(chunk)
      theirs.update(chunk)
    })
    const same = { _tag: "Same", hash: ours.digest("hex") } as const

    const isListed = local.size === 0 ? isListedEmpty(work, remote) : theirs.digest() === remote.hash
    if (isListed && remote.fidelity !== "export") return same

    const mayDiffer = remote.fidelity !== "exact" || pair.remote.rewrites?.(remote.name) === true
    const wasSynced = link === undefined && mayDiffer ? yield* store.likeness(remote, same.hash) : false
    if (wasSynced === true) return same

    // With nothing remembered, as after the loss of the database, the date that travels with a file has to tell.
    const isSameDate = Math.floor(local.modifiedAt / 1000) === Math.floor(remote.modifiedAt / 1000)
    if (wasSynced === undefined && isSameDate && remote.modifiedAt !== 0) {
      work.warn(
        "Files that the provider rewrites or exports were taken to be the same as here where their dates agree."
      )
      return same
    }

    if (remote.fidelity === "exact" && (remote.hash !== "" || remote.size === 0))
      return { _tag: "Different" } as const

    // With no true hash to go by, only the bytes can tell (M27, M47, G79).
    const received = createHash("sha256")
    const { bytes } = yield* openDownload(work, remote, 0)
    yield* consume(throttle(bytes), (chunk) => received.update(chunk))

    const remoteHash = received.digest("hex")
    if (remoteHash === same.hash) return same
    return {
      _tag: remoteHash === link?.localHash && remote.fidelity !== "export" ? "AsBefore" : "Different"
    } as const
  }).pipe(Effect.scoped)

export const compare = (work: Work, action: Named<"Compare">): Working<void> =>
  Effect.map(comparison(work, action), (result) => outcomes.compared(work.trees, action, result))

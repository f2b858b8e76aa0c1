/** What every operation works with, and the few moves that several of them make. */
import { type ItemRef, RemoteError, type RemoteFailure } from "@moorings/domain/RemoteDrive"
import { type Path, ReplicaError } from "@moorings/domain/Replica"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { type MountState, refIn, remoteNode } from "../mounts.ts"
import { isSameRemote, mountOf, type Place, remoteId, type RemoteNode } from "../nodes.ts"
import { mountWithin } from "../rehearse.ts"
import type { CommitError, Session } from "../Session.ts"
import type { UploadRow } from "../store/Store.ts"
import type { Trees } from "../Trees.ts"

export interface Work {
  readonly session: Session
  readonly trees: Trees
  /** Uploads that were begun and not finished, by local id. */
  readonly uploads: Map<string, UploadRow>
  readonly onBytes: (count: number) => void
  /** The step needs the network no more, so the next transfer may begin. */
  readonly onReceived: () => void
  readonly warn: (sentence: string) => void
}

export type Working<A> = Effect.Effect<A, RemoteFailure | ReplicaError | CommitError>

const mountNamed = ({ session }: Work, mountId: string): MountState => {
  const mount = session.mounts.get(mountId)
  if (mount === undefined) throw new Error("A step was planned in a mount that was not observed")
  return mount
}

export const mountHolding = (work: Work, node: RemoteNode): MountState => mountNamed(work, mountOf(node.id))

export const mountAt = (work: Work, { parent }: Place): MountState =>
  mountNamed(work, mountWithin(work.trees, parent))

export const refOf = (work: Work, node: RemoteNode): ItemRef => refIn(mountHolding(work, node), node.id)

export const localPath = ({ trees }: Work, { parent, name }: Place): Path => [
  ...trees.path("local", parent),
  name
]

const isRemote =
  (kind: RemoteError["kind"]) =>
  (error: unknown): error is RemoteError =>
    error instanceof RemoteError && error.kind === kind

const versionAttempts = 3

/** Versions drift by themselves, so a refused write is tried again while the item is otherwise as known (M44). */
export const ifUnchanged = <A>(
  work: Work,
  node: RemoteNode,
  write: (version: string) => Working<A>
): Working<A> => {
  const attempt = (version: string, left: number): Working<A> =>
    Effect.catchIf(write(version), isRemote("changed"), (error) =>
      Effect.flatMap(work.session.pair.remote.stat(refOf(work, node)), (found) =>
        left > 1 &&
        Option.isSome(found) &&
        isSameRemote(remoteNode(mountHolding(work, node), found.value), node)
          ? attempt(found.value.version, left - 1)
          : Effect.fail(error)
      )
    )

  return attempt(node.version, versionAttempts)
}

/** If the name turns out to be taken, by something that the feed has yet to report, finds out by what. */
export const claimingName = <A>(work: Work, to: Place, write: Working<A>): Working<A> =>
  Effect.catchIf(write, isRemote("name_taken"), (error) => {
    const { remote } = work.session.pair
    const mount = mountAt(work, to)

    return Effect.flatMap(remote.children(refIn(mount, to.parent)), (children) => {
      const holders = children.filter(({ name }) => remote.nameKey(name) === remote.nameKey(to.name))
      for (const { id } of holders) work.session.suspects.set(remoteId(mount.mountId, id), "changed")
      return Effect.fail(error)
    })
  })

/** The node for what a write returned, which the feed may not show for a while. */
export const written = (
  mount: MountState,
  item: Parameters<typeof remoteNode>[1]
): Effect.Effect<RemoteNode> =>
  Effect.map(Clock.currentTimeMillis, (now) => remoteNode(mount, item, Math.max(now, 1)))

/** Bytes pass through iterables, where the ports' errors travel as exceptions. */
const fromThrown = (thrown: unknown): Effect.Effect<never, RemoteError | ReplicaError> =>
  thrown instanceof RemoteError || thrown instanceof ReplicaError ? Effect.fail(thrown) : Effect.die(thrown)

export const consume = (
  bytes: AsyncIterable<Uint8Array>,
  use: (chunk: Uint8Array) => void
): Effect.Effect<void, RemoteError | ReplicaError> =>
  Effect.tryPromise({
    try: async (signal) => {
      for await (const chunk of bytes) {
        if (signal.aborted) return
        use(chunk)
      }
    },
    catch: (thrown) => ({ thrown })
  }).pipe(Effect.catchAll(({ thrown }) => fromThrown(thrown)))

/** Lets one side read from the other. When the source fails, that is the failure, whatever the reader makes of it. */
export const relaying = <A>(
  use: (
    relay: (bytes: AsyncIterable<Uint8Array>, each: (chunk: Uint8Array) => void) => AsyncIterable<Uint8Array>
  ) => Working<A>
): Working<A> =>
  Effect.suspend(() => {
    const failures: Array<unknown> = []

    async function* relay(
      bytes: AsyncIterable<Uint8Array>,
      each: (chunk: Uint8Array) => void
    ): AsyncIterable<Uint8Array> {
      try {
        for await (const chunk of bytes) {
          each(chunk)
          yield chunk
        }
      } catch (thrown) {
        if (thrown instanceof RemoteError || thrown instanceof ReplicaError) failures.push(thrown)
        throw thrown
      }
    }

    return Effect.catchAll(use(relay), (error) =>
      failures.length > 0 ? fromThrown(failures[0]) : Effect.fail(error)
    )
  })

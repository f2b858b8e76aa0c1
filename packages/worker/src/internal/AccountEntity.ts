/**
 * One cluster entity per provider account, so that its throttle and quota have a single owner. The entity keeps
 * no state of its own: whichever worker it starts on reads the account's connections and carries on.
 */
import * as Entity from "@effect/cluster/Entity"
import type { Sharding } from "@effect/cluster/Sharding"
import * as Rpc from "@effect/rpc/Rpc"
import { Connections } from "@moorings/domain/Connections"
import { ProviderAccountId } from "@moorings/domain/Ids"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as FiberMap from "effect/FiberMap"
import type * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"
import { type Lane, makeLane, type Pacing } from "./Lane.ts"
import * as Requests from "./Requests.ts"
import type { RunServices } from "./runs.ts"

export const AccountEntity = Entity.make("MooringsAccount", [
  /** Starts the entity, or tells it that its connections have changed or that somebody wants a run. */
  Rpc.make("Wake", { payload: { request: Schema.optional(Requests.SyncRequest) } })
])

export interface EntityOptions extends Pacing {
  /** An entity would otherwise take this over from the roster, whose own polling is not traced. */
  readonly traced: boolean
  /** The cluster has stopped the account's entity on this worker. */
  readonly onStop: (providerAccountId: ProviderAccountId) => void
}

const laneKey = (connectionId: string, kind: string): string => `${connectionId} ${kind}`

export const layerAccounts = (
  options: EntityOptions
): Layer.Layer<never, never, Sharding | Connections | RunServices> =>
  AccountEntity.toLayer(
    Effect.gen(function* () {
      const providerAccountId = ProviderAccountId.make((yield* Entity.CurrentAddress).entityId)
      const connections = yield* Connections
      yield* Effect.addFinalizer(() => Effect.sync(() => options.onStop(providerAccountId)))

      const fibers = yield* FiberMap.make<string>()
      const lanes = new Map<string, Lane>()
      const changed = Effect.unsafeMakeLatch(false)
      const unclaimed = new Map<string, Requests.SyncRequest>()

      /** Gives each active connection its lanes, and says whether any other is waiting to be mended. */
      const align = Effect.gen(function* () {
        changed.unsafeClose()
        const requests = [...unclaimed]
        const all = yield* connections.ofAccount(providerAccountId)
        const wanted = new Set<string>()

        for (const connection of all.filter(({ status }) => status === "active")) {
          for (const kind of Requests.kindsOf(connection.providerId)) {
            const key = laneKey(connection.id, kind)
            wanted.add(key)
            if (lanes.has(key)) continue

            const lane = makeLane(connection, kind, options)
            const request = unclaimed.get(key)
            if (request !== undefined) lane.ask(request)
            lanes.set(key, lane)
            yield* FiberMap.run(fibers, key, Effect.withTracerEnabled(lane.poll, options.traced))
          }
        }

        for (const key of lanes.keys()) {
          if (wanted.has(key)) continue
          lanes.delete(key)
          yield* FiberMap.remove(fibers, key)
        }
        for (const [key, request] of requests) {
          unclaimed.delete(key)
          if (!wanted.has(key)) yield* Requests.finish(request)
        }
        return all.some(({ status }) => status !== "active" && status !== "revoked")
      })

      // A host with its own identity tables mends a connection without telling us, so those are looked at again.
      yield* options.inTurn(align, { urgent: true }).pipe(
        Effect.map((unmended) => (unmended ? Duration.millis(options.interval) : Duration.infinity)),
        Effect.catchAllCause((cause) =>
          Effect.as(Effect.logDebug("Connections not read", cause), Duration.seconds(2))
        ),
        Effect.flatMap((wait) => Effect.timeoutOption(changed.await, wait)),
        Effect.forever,
        Effect.interruptible,
        Effect.forkScoped
      )

      return {
        Wake: ({ payload: { request } }) =>
          Effect.sync(() => {
            const key = request && laneKey(request.connectionId, request.kind)
            const lane = key && lanes.get(key)
            if (request && lane) return lane.ask(request)

            if (request && key) unclaimed.set(key, request)
            changed.unsafeOpen()
          })
      }
    }),
    { maxIdleTime: Duration.infinity }
  )

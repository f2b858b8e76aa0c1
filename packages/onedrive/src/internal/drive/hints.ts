/** Graph's change notifications over Socket.IO (M29). They only ever say that it is worth looking. */
import * as Settings from "@moorings/domain/restricted/Settings"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { driveRoute } from "../DriveItem.ts"
import type { Graph } from "@moorings/microsoft/restricted/Graph"

const Subscription = Schema.Struct({ notificationUrl: Schema.URL })

/** The socket cannot go through `HttpClient`, and must not go around a proxy. Polling then does the job alone. */
const isProxied: Effect.Effect<boolean> = Effect.forEach(["HTTPS_PROXY", "https_proxy"], Settings.text).pipe(
  Effect.map((values) => values.some((value) => value !== undefined)),
  Effect.orElseSucceed(() => true)
)

const mayConnectTo = (url: URL): Effect.Effect<boolean> =>
  Effect.map(isProxied, (proxied) => Settings.isSafeForSecrets(url) && (Settings.isLoopback(url) || !proxied))

/** Ends when the connection does. */
const listen = (url: URL): Stream.Stream<void> =>
  Stream.asyncPush<void>(
    (emit) =>
      Effect.flatMap(
        Effect.promise(() => import("socket.io-client")),
        ({ io }) =>
          Effect.acquireRelease(
            Effect.sync(() =>
              io(url.href, { transports: ["websocket"], reconnection: false, forceNew: true })
                .on("notification", () => emit.single(undefined))
                .on("connect_error", () => emit.end())
                .on("disconnect", () => emit.end())
            ),
            (socket) => Effect.sync(() => socket.close())
          )
      ),
    { bufferSize: 1, strategy: "sliding" }
  )

export const hints = (graph: Graph, driveId: string): Stream.Stream<void> =>
  graph.json(Subscription, { url: `${driveRoute(driveId)}/root/subscriptions/socketIo` }).pipe(
    Stream.filterEffect(({ notificationUrl }) => mayConnectTo(notificationUrl)),
    Stream.flatMap(({ notificationUrl }) => listen(notificationUrl)),
    Stream.catchAll(() => Stream.empty),
    Stream.repeat(Schedule.jittered(Schedule.spaced("5 minutes")))
  )

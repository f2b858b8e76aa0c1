import { OAuthApi } from "@moorings/domain/OAuthApi"
import { Clock, Duration, Effect } from "effect"

/** A clock on which every sleep is over at once, though the time that it asked for has then passed. */
export const hurriedClock = () => {
  const real = Clock.make()
  let skipped = 0
  const now = () => Date.now() + skipped

  const clock: Clock.Clock = Object.assign(Object.create(real), {
    unsafeCurrentTimeMillis: now,
    currentTimeMillis: Effect.sync(now),
    sleep: (duration: Duration.Duration) =>
      Effect.zipRight(
        Effect.sync(() => (skipped += Math.max(Duration.toMillis(duration), 0))),
        real.sleep(Duration.millis(1))
      )
  })

  /** Tokens keep the real clock, on which their timeouts do not fire. */
  const hurry = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
    effect.pipe(
      Effect.withClock(clock),
      Effect.updateService(OAuthApi, (oauth) => ({
        ...oauth,
        getAccessToken: (request) => Effect.withClock(oauth.getAccessToken(request), real)
      }))
    )

  return { hurry, now, skipped: () => skipped, skip: (millis: number) => void (skipped += millis) }
}

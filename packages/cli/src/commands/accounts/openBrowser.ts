/** Opens a URL for the user. Callers print it too, so a machine without a browser is no failure. */
import * as Effect from "effect/Effect"

export const openBrowser = (url: string): Effect.Effect<void> =>
  Effect.tryPromise(async () =>
    (await (await import("open")).default(url)).on("error", () => undefined)
  ).pipe(Effect.ignore)

/** Reads settings so that a bad one is reported by name, and an empty one counts as not set. */
import * as Config from "effect/Config"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { InvalidSetting } from "../InvalidSetting.ts"

export const text = (setting: string): Effect.Effect<string | undefined, InvalidSetting> =>
  Config.option(Config.string(setting)).pipe(
    Effect.map((value) => Option.getOrUndefined(value)?.trim() || undefined),
    Effect.mapError(() => new InvalidSetting({ setting, problem: "cannot be read." })),
    // An env file for Docker or systemd's `Environment=` can hand the quotes on. The value may be a secret.
    Effect.filterOrFail(
      (value) => value === undefined || !/^(["']).*\1$/s.test(value),
      () => new InvalidSetting({ setting, problem: "has quotes as part of its value. Remove them." })
    )
  )

export const isLoopback = (url: URL): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname)

/** Tokens may travel over HTTPS, or over plain HTTP that never leaves the machine. */
export const isSafeForSecrets = (url: URL): boolean =>
  url.protocol === "https:" || (url.protocol === "http:" && isLoopback(url))

/** A provider's address, without a trailing slash. */
export const endpoint = (setting: string): Effect.Effect<string | undefined, InvalidSetting> =>
  Effect.gen(function* () {
    const value = yield* text(setting)
    if (value === undefined) return undefined

    if (!URL.canParse(value) || !isSafeForSecrets(new URL(value))) {
      const problem = `must be an https:// URL, or an http:// one on loopback, but is "${value}".`
      return yield* new InvalidSetting({ setting, problem })
    }
    return new URL(value).href.replace(/\/+$/, "")
  })

/** The keys that encrypt stored secrets. The first one encrypts, and all of them decrypt. */
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import { randomBytes } from "node:crypto"

export interface Key {
  readonly id: string
  readonly bytes: Redacted.Redacted<Uint8Array>
}

export type Keys = readonly [Key, ...Array<Key>]

export class EncryptionKeys extends Context.Tag("@moorings/iam/EncryptionKeys")<
  EncryptionKeys,
  {
    /** Read on every encryption and on meeting an unknown key id, so that keys can rotate while jobs run. */
    readonly current: Effect.Effect<Keys>

    /** Puts a new key in front, where the keys are ours to change. */
    readonly add?: Effect.Effect<void, InvalidSetting>
  }
>() {}

/** A new key, in the form `id:base64`. */
export const generate = (): Redacted.Redacted =>
  Redacted.make(`k${randomBytes(4).toString("hex")}:${randomBytes(32).toString("base64")}`)

/** Reads `id:base64` entries, separated by commas or lines. `source` is what an error calls the text. */
export const parse = (text: Redacted.Redacted, source: string): Either.Either<Keys, InvalidSetting> => {
  const refuse = (problem: string): Either.Either<never, InvalidSetting> =>
    Either.left(
      new InvalidSetting({ setting: source, problem: `${problem} Expected id:base64,… of 32-byte keys.` })
    )

  const entries = Redacted.value(text)
    .split(/[,\n]/)
    .map((entry) => entry.trim())
    .filter((entry) => entry !== "")
  const keys: Array<Key> = []

  for (const [index, entry] of entries.entries()) {
    const [, id, base64] = /^([\w.-]+):([\w+/-]+={0,2})$/.exec(entry) ?? []
    if (id === undefined || base64 === undefined)
      return refuse(`has a malformed entry at position ${index + 1}.`)

    const bytes = Buffer.from(base64, "base64")
    if (bytes.length !== 32) return refuse(`has a key "${id}" of ${bytes.length} bytes.`)
    if (keys.some((key) => key.id === id)) return refuse(`has two keys with the id "${id}".`)
    keys.push({ id, bytes: Redacted.make(bytes) })
  }

  const [first, ...rest] = keys
  return first === undefined ? refuse("holds no key.") : Either.right([first, ...rest])
}

export const layer = (
  text: Redacted.Redacted,
  source = "MOORINGS_ENCRYPTION_KEYS"
): Layer.Layer<EncryptionKeys, InvalidSetting> =>
  Layer.effect(
    EncryptionKeys,
    Effect.map(parse(text, source), (keys) => ({ current: Effect.succeed(keys) }))
  )

/** Reads and writes token columns as Better Auth does (B10 to B13). */
import { UnreadableSecret } from "@moorings/domain/UnreadableSecret"
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import { xchacha20poly1305 } from "@noble/ciphers/chacha"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import { createHash, randomBytes } from "node:crypto"

/** Give these the values that the host gives Better Auth. */
export interface EncryptionOptions {
  readonly encryptOAuthTokens?: boolean | undefined
  readonly secret?: Redacted.Redacted | undefined
  /** The first one encrypts. */
  readonly secrets?:
    | ReadonlyArray<{ readonly version: number; readonly value: Redacted.Redacted }>
    | undefined
}

export interface TokenCodec {
  readonly read: (stored: string) => Effect.Effect<Redacted.Redacted, UnreadableSecret>
  readonly write: (token: Redacted.Redacted) => string
}

const nonceLength = 24

const keyFrom = (secret: Redacted.Redacted): Uint8Array =>
  createHash("sha256").update(Redacted.value(secret)).digest()

const encrypt = (secret: Redacted.Redacted, token: Redacted.Redacted): string => {
  const nonce = randomBytes(nonceLength)
  const sealed = xchacha20poly1305(keyFrom(secret), nonce).encrypt(Buffer.from(Redacted.value(token)))

  return Buffer.concat([nonce, sealed]).toString("hex")
}

const decrypt = (secret: Redacted.Redacted, hex: string): Redacted.Redacted => {
  const bytes = Buffer.from(hex, "hex")
  const plain = xchacha20poly1305(keyFrom(secret), bytes.subarray(0, nonceLength)).decrypt(
    bytes.subarray(nonceLength)
  )

  return Redacted.make(Buffer.from(plain).toString())
}

export const makeTokenCodec = ({
  encryptOAuthTokens = false,
  secret,
  secrets = []
}: EncryptionOptions): Effect.Effect<TokenCodec, InvalidSetting> => {
  const [newest] = secrets
  if (encryptOAuthTokens && newest === undefined && secret === undefined) {
    return Effect.fail(
      new InvalidSetting({ setting: "encryptOAuthTokens", problem: "needs `secret` or `secrets`." })
    )
  }

  return Effect.succeed({
    // Ciphertext is recognised even with encryption off: sent as a token, it would pass for a revocation.
    read: (stored) => {
      const [, version, hex] = /^(?:\$ba\$(\d+)\$)?((?:[0-9a-f]{2}){41,})$/i.exec(stored) ?? []
      if (hex === undefined) return Effect.succeed(Redacted.make(stored))

      const name =
        version === undefined ? "Better Auth's `secret`" : `version ${version} of Better Auth's \`secrets\``
      const key =
        version === undefined ? secret : secrets.find((entry) => entry.version === Number(version))?.value
      if (key === undefined) return Effect.fail(new UnreadableSecret({ detail: `${name} was not given` }))

      return Effect.try({
        try: () => decrypt(key, hex),
        catch: () => new UnreadableSecret({ detail: `${name} is wrong` })
      })
    },

    write: (token) => {
      if (encryptOAuthTokens && newest !== undefined)
        return `$ba$${newest.version}$${encrypt(newest.value, token)}`
      return encryptOAuthTokens && secret !== undefined ? encrypt(secret, token) : Redacted.value(token)
    }
  })
}

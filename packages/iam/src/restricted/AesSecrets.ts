/** `Secrets` with AES-256-GCM. A sealed value is `v1:<key id>:<base64url of nonce, ciphertext and tag>`. */
import { Secrets } from "@moorings/domain/restricted/Secrets"
import { UnreadableSecret } from "@moorings/domain/UnreadableSecret"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto"
import { EncryptionKeys, type Key } from "../EncryptionKeys.ts"

const nonceLength = 12
const tagLength = 16

const encrypt = (key: Key, secret: string, context: string): string => {
  const nonce = randomBytes(nonceLength)
  const cipher = createCipheriv("aes-256-gcm", Redacted.value(key.bytes), nonce).setAAD(Buffer.from(context))
  const sealed = Buffer.concat([nonce, cipher.update(secret, "utf8"), cipher.final(), cipher.getAuthTag()])

  return `v1:${key.id}:${sealed.toString("base64url")}`
}

const decrypt = (key: Key, payload: string, context: string): string => {
  const sealed = Buffer.from(payload, "base64url")
  const nonce = sealed.subarray(0, nonceLength)
  const decipher = createDecipheriv("aes-256-gcm", Redacted.value(key.bytes), nonce, {
    authTagLength: tagLength
  })
  decipher.setAAD(Buffer.from(context)).setAuthTag(sealed.subarray(-tagLength))

  return Buffer.concat([
    decipher.update(sealed.subarray(nonceLength, -tagLength)),
    decipher.final()
  ]).toString()
}

export const layer: Layer.Layer<Secrets, never, EncryptionKeys> = Layer.effect(
  Secrets,
  Effect.gen(function* () {
    const source = yield* EncryptionKeys
    let keys = yield* source.current

    return Secrets.of({
      seal: (secret, context) =>
        Effect.map(source.current, ([newest]) => encrypt(newest, Redacted.value(secret), context)),

      open: (sealed, context) =>
        Effect.gen(function* () {
          const [version, keyId, payload] = sealed.split(":")
          if (version !== "v1" || payload === undefined) {
            return yield* new UnreadableSecret({ detail: "it is not in a format that this version knows" })
          }

          if (!keys.some((key) => key.id === keyId)) keys = yield* source.current
          const key = keys.find((candidate) => candidate.id === keyId)
          if (key === undefined) {
            const present = keys.map((candidate) => `"${candidate.id}"`).join(", ")
            return yield* new UnreadableSecret({
              detail: `the key "${keyId}" is missing; present: ${present}`
            })
          }

          return yield* Effect.try({
            try: () => Redacted.make(decrypt(key, payload, context)),
            catch: () =>
              new UnreadableSecret({ detail: `the key "${keyId}" is wrong, or the stored value was changed` })
          })
        })
    })
  })
)

/** Signs ID tokens. Making an RSA key is slow, so all simulators in a process share one, made on first use. */
import type { CryptoKey, JWK, JWTPayload } from "jose"
import { createPublicKey } from "node:crypto"

interface SigningKey {
  readonly privateKey: CryptoKey
  readonly kid: string
  readonly jwk: JWK
}

let signingKey: Promise<SigningKey> | undefined

const makeKey = async (): Promise<SigningKey> => {
  const jose = await import("jose")
  const { privateKey, publicKey } = await jose.generateKeyPair("RS256")
  const jwk = await jose.exportJWK(publicKey)
  const kid = await jose.calculateJwkThumbprint(jwk)
  return { privateKey, kid, jwk: { ...jwk, kid, alg: "RS256", use: "sig" } }
}

export const keySet = async (): Promise<{ readonly keys: ReadonlyArray<JWK> }> => ({
  keys: [(await (signingKey ??= makeKey())).jwk]
})

/** The same key as PEM by key id, which google-auth-library asks for under Node. */
export const pemSet = async (): Promise<Record<string, string>> => {
  const { jwk, kid } = await (signingKey ??= makeKey())
  const pem = createPublicKey({ key: { ...jwk }, format: "jwk" }).export({ type: "spki", format: "pem" })
  return { [kid]: pem.toString() }
}

export const sign = async (claims: JWTPayload): Promise<string> => {
  const { SignJWT } = await import("jose")
  const { kid, privateKey } = await (signingKey ??= makeKey())
  return new SignJWT(claims)
    .setProtectedHeader({ alg: "RS256", typ: "JWT", kid })
    .setIssuedAt()
    .setExpirationTime("1h")
    .sign(privateKey)
}

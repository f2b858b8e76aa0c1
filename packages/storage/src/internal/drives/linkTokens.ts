/** The secret of a public link, and the hash under which it is stored. */
import * as Redacted from "effect/Redacted"
import { createHash, randomBytes } from "node:crypto"

export const newLinkToken = (): Redacted.Redacted =>
  Redacted.make(`link_${randomBytes(32).toString("base64url")}`)

/** No salt or stretching: the token has 256 random bits. */
export const hashOfToken = (token: Redacted.Redacted): string =>
  createHash("sha256").update(Redacted.value(token)).digest("hex")

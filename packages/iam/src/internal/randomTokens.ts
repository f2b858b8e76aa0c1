/** Unguessable strings, and the hashes under which they are stored. */
import { createHash, randomBytes } from "node:crypto"

export const randomToken = (): string => randomBytes(32).toString("base64url")

/** No salt or stretching: the input has 256 random bits. This is also PKCE's S256. */
export const digest = (token: string): string => createHash("sha256").update(token).digest("base64url")

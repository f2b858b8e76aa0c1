/** What `sslmode` means here, and what to do about a certificate that is refused. */
import * as Predicate from "effect/Predicate"

/**
 * The driver takes these modes for `verify-full`, but warns on stderr that its next major version will check less.
 * Spelling the mode out keeps both the check and the logs as they are.
 */
export const withExplicitSslMode = (url: string): string =>
  /[?&]uselibpqcompat=true(&|$)/.test(url)
    ? url
    : url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/g, "verify-full")

const unknownAuthority = new Set<unknown>([
  "DEPTH_ZERO_SELF_SIGNED_CERT",
  "SELF_SIGNED_CERT_IN_CHAIN",
  "UNABLE_TO_GET_ISSUER_CERT",
  "UNABLE_TO_GET_ISSUER_CERT_LOCALLY",
  "UNABLE_TO_VERIFY_LEAF_SIGNATURE"
])

export const adviceOnCertificate = (error: unknown): string | undefined => {
  const code = Predicate.hasProperty(error, "code") ? error.code : undefined

  if (unknownAuthority.has(code)) {
    return (
      "Add sslrootcert=FILE to the URL, with the certificate of the server's authority. Or, to encrypt without " +
      "checking the server as psql does, use sslmode=require&uselibpqcompat=true."
    )
  }
  return code === "ERR_TLS_CERT_ALTNAME_INVALID"
    ? "Connect by a name that the certificate has. Or, to check only its authority, use " +
        "sslmode=verify-ca&uselibpqcompat=true with sslrootcert=FILE."
    : undefined
}

/** How the drives of one provider are found and opened. A provider joins Moorings by implementing this. */
import type * as Effect from "effect/Effect"
import type { AccountError } from "./AccountErrors.ts"
import type { CanonicalID } from "./CanonicalID.ts"
import type { ConnectedAccount } from "./ConnectedAccount.ts"
import type { ProviderId } from "./Ids.ts"
import type { OAuthAccount } from "./OAuthApi.ts"
import type { RemoteDrive, RemoteFailure, RemoteFile } from "./RemoteDrive.ts"

/** All that it takes to open a drive again without asking the provider. */
export interface DriveAddress {
  readonly canonicalId: CanonicalID
  /** The provider's id of the drive that holds the content. Unlike emails and names, it is never reused. */
  readonly driveId: string
}

export interface FoundDrive extends DriveAddress {
  /** What the provider calls the library, shared drive or shared folder. An account's own drive has none. */
  readonly name?: string | undefined
  /** Who shared it, as far as the provider says (M18). */
  readonly owner?: { readonly name: string | undefined; readonly email: string | undefined } | undefined
}

export interface Discovery {
  readonly drives: ReadonlyArray<FoundDrive>
  /** A sentence for each kind of drive that could not be looked for. */
  readonly gaps: ReadonlyArray<string>
}

export type LinkTarget =
  /** `path` is set when the link names a folder inside the drive. */
  | { readonly _tag: "Drive"; readonly drive: FoundDrive; readonly path?: string | undefined }
  /** `remote` can download the file, once the link has been resolved with `lasting`. */
  | {
      readonly _tag: "File"
      readonly driveId: string
      readonly file: RemoteFile
      readonly remote: RemoteDrive
    }

/** The drives that one account can reach. */
export interface DriveCatalog {
  /** It can miss shared drives, so absence from it proves nothing (M16). */
  readonly discover: Effect.Effect<Discovery, RemoteFailure>

  /** What the id names today. Fails with `not_found` if that is nothing. */
  readonly find: (id: CanonicalID) => Effect.Effect<FoundDrive, RemoteFailure>

  /** `lasting` accepts the share, so that the account can go on using it without the link (M15). */
  readonly resolveLink: (
    link: URL,
    options: { readonly lasting: boolean }
  ) => Effect.Effect<LinkTarget, RemoteFailure>

  /** Makes no request. */
  readonly open: (address: DriveAddress) => Effect.Effect<RemoteDrive, AccountError>
}

export interface DriveProvider {
  readonly providerId: ProviderId

  /** Whether a pasted link is this provider's. No link is shown to a provider that does not claim it. */
  readonly claimsLink: (link: URL) => boolean

  /** Whether this is a kind of account that such an id takes its token from. Emails are compared elsewhere. */
  readonly reaches: (account: OAuthAccount, id: CanonicalID) => boolean

  /** Makes no request. */
  readonly catalog: Effect.Effect<DriveCatalog, AccountError, ConnectedAccount>
}

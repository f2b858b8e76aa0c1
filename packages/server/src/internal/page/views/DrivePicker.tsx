/** Chooses which of an account's drives sync, and into which storage drive. */
import type { Connection } from "@moorings/domain/Connection"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import type { AvailableDrive, AvailableDrives } from "@moorings/drives/DriveResults"
import type { StorageDrive } from "@moorings/storage/StorageDrives"
import { providers } from "@moorings/runtime/restricted/providers"
import type { VNode } from "preact"
import type { Notice } from "../cookies.ts"
import { connectionPath, homeUrl } from "../urls.ts"
import { Layout } from "./Layout.tsx"
import { AskFor } from "./LinkedAccounts.tsx"

interface Props {
  readonly base: string
  readonly notice: Notice | undefined
  readonly connection: Connection
  /** Known if it is the user's own. */
  readonly account: OAuthAccount | undefined
  readonly available: AvailableDrives
  readonly storage: ReadonlyArray<StorageDrive>
}

const kinds: Readonly<Record<string, string>> = {
  personal: "OneDrive",
  business: "OneDrive for work or school",
  sharepoint: "SharePoint library",
  gdrive: "Google Drive",
  gshared: "Shared drive"
}

const describe = ({ canonicalId, owner, configured }: AvailableDrive): string => {
  const kind =
    kinds[canonicalId.split(":")[0] ?? ""] ?? (owner === undefined ? "Shared folder" : `Shared by ${owner}`)
  return configured ? `${kind} · Already syncs` : kind
}

const Destination = ({ storage }: Pick<Props, "storage">): VNode => (
  <label class="field">
    Sync into
    <select name="storage">
      {storage.map(({ id, name, ownerMemberId }) => (
        <option value={id}>
          {ownerMemberId === null ? `${name} (the organization's)` : "Your personal drive"}
        </option>
      ))}
    </select>
  </label>
)

const ByLink = ({ connection, storage }: Props): VNode => (
  <form class="card padded stack" method="post" action={`${connectionPath(connection)}/drives/link`}>
    <div>
      <h2>Is a shared folder missing?</h2>
      <p class="small muted">
        {providers[connection.providerId].name} does not list all that is shared with you, but a folder's link
        always works.
      </p>
    </div>
    <label class="field">
      Sharing link or SharePoint address
      <input type="url" name="link" required />
    </label>
    <Destination storage={storage} />
    <label class="field">
      Name of the folder there
      <input type="text" name="folder" required />
    </label>
    <div class="actions">
      <button class="button">Add and sync</button>
    </div>
  </form>
)

export const DrivePicker = (props: Props): VNode => {
  const { base, notice, connection, account, available, storage } = props
  const canAdd = available.drives.some(({ configured }) => !configured)

  return (
    <Layout base={base} title="Choose drives" notice={notice}>
      <form class="card padded stack" method="post" action={`${connectionPath(connection)}/drives`}>
        <div>
          <h1>Choose drives</h1>
          <p class="muted">Each gets a folder of its own, and changes go both ways.</p>
        </div>
        {available.errors.map((error) => (
          <p class="note bad">{error}</p>
        ))}
        {available.warnings.map((warning) => (
          <p class="note warn">{warning}</p>
        ))}
        <fieldset class="stack tight">
          <legend>Drives of {connection.displayLabel}</legend>
          <p class="small muted">{available.drives.length === 0 ? "None was found." : "Tick one or more."}</p>
          {available.drives.map((drive) => (
            <label class="choice">
              <input
                type="checkbox"
                name="drive"
                value={JSON.stringify({ drive: drive.canonicalId, folder: drive.displayName })}
                checked={drive.configured}
                disabled={drive.configured}
              />
              <span class="grow">
                {drive.displayName}
                <span class="small muted">{describe(drive)}</span>
              </span>
            </label>
          ))}
        </fieldset>
        {canAdd && <Destination storage={storage} />}
        <div class="actions">
          {canAdd && <button class="button primary">Sync selected</button>}
          <a class="button quiet" href={homeUrl(".", connection.organizationId)}>
            Back to connections
          </a>
        </div>
      </form>
      {account !== undefined && !OAuthScope.allows(account.providerId, account.scopes, "files") && (
        <div class="note warn">
          <p class="grow">Syncing both ways needs permission to read and change this account's files.</p>
          <AskFor account={account} organization={connection.organizationId} feature="files">
            Grant access to the files
          </AskFor>
        </div>
      )}
      {providers[connection.providerId].drives?.missesShares && <ByLink {...props} />}
    </Layout>
  )
}

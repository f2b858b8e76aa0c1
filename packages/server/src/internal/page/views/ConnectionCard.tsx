/** One connection: its status, the one action that mends it, and what it syncs. */
import type { ConnectionStatus } from "@moorings/domain/Connection"
import { providerName } from "@moorings/domain/Ids"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import type { DriveConflict } from "@moorings/drives/DriveResults"
import type { MailboxStatus } from "@moorings/storage/Documents"
import { providers } from "@moorings/runtime/restricted/providers"
import type { VNode } from "preact"
import type { Status } from "../../api/replies.ts"
import { anchorOf, connectionPath, organizationPath } from "../urls.ts"
import { declinedFeatures, describeFeatures, describeKind } from "../wording.ts"
import { About, Action, Confirm } from "./controls.tsx"
import { ProviderIcon } from "./icons.tsx"
import { AskFor } from "./LinkedAccounts.tsx"
import { DriveRow, MailRow, Problems } from "./sources.tsx"

export interface ConnectionView extends Status {
  readonly conflicts: ReadonlyArray<DriveConflict>
  readonly mayOperate: boolean
  /** Only its owner can sign in to an account. */
  readonly isOwn: boolean
  /** Known if it is the user's own, and still linked. */
  readonly account: OAuthAccount | undefined
  readonly ownerEmail: string | undefined
}

const badges: Record<ConnectionStatus, readonly [tone: string, text: string]> = {
  active: ["good", "Active"],
  needs_relink: ["bad", "Sign-in expired"],
  missing_scopes: ["warn", "Needs access"],
  orphaned: ["warn", "Unlinked"],
  revoked: ["", "Disconnected"]
}

const remedyFor = ({
  connection,
  account
}: ConnectionView): { problem: string; action: string } | undefined => {
  const provider = providerName(connection.providerId)
  const declined = account === undefined ? [] : declinedFeatures(account)
  const permission =
    declined.length > 0 ? `permission to ${describeFeatures(declined)}` : "a permission that it needs"

  switch (connection.status) {
    case "active":
      return undefined
    case "needs_relink":
      return {
        problem: `${provider} no longer accepts this sign-in, so syncing has stopped.`,
        action: `Reconnect ${provider}`
      }
    case "missing_scopes":
      return { problem: `Syncing has stopped, because it lacks ${permission}.`, action: "Grant access" }
    case "orphaned":
      return {
        problem: "The account was unlinked. What it synced is still here.",
        action: `Reconnect ${provider}`
      }
    case "revoked":
      return {
        problem: "It no longer feeds this organization. What it synced is still here.",
        action: "Connect again"
      }
  }
}

const Remedy = ({ view }: { view: ConnectionView }): VNode | null => {
  const { connection, isOwn, ownerEmail, account } = view
  const { status, displayLabel, organizationId } = connection
  const remedy = remedyFor(view)
  if (remedy === undefined) return null

  const target =
    status === "revoked" && account !== undefined
      ? { to: `${organizationPath(organizationId)}/connections`, fields: { account: account.id } }
      : { to: `${connectionPath(connection)}/mend` }

  return (
    <div class={`note under ${badges[status][0]}`}>
      <p class="grow">
        {remedy.problem} {!isOwn && `Only ${ownerEmail ?? "its owner"} can mend this.`}
      </p>
      {isOwn && (
        <Action {...target} look={status === "revoked" ? undefined : "primary"} about={`for ${displayLabel}`}>
          {remedy.action}
        </Action>
      )}
    </div>
  )
}

const MailChoice = ({ path, mail: { email, filter } }: { path: string; mail: MailboxStatus }): VNode => (
  <details class="menu wide">
    <summary class="button">
      Choose mail
      <About what={`of ${email}`} />
    </summary>
    <form class="panel stack" method="post" action={`${path}/pull`}>
      <p class="muted">Leave both empty for all mail. A narrower choice removes no mail that is here.</p>
      <label class="field">
        Received since
        <input type="date" name="since" value={filter.since?.toISOString().slice(0, 10)} />
      </label>
      <label class="field">
        Labels, one on each line
        <textarea name="labels" rows={3} value={filter.labels.join("\n")} placeholder={"INBOX\nClients"} />
      </label>
      <div class="actions">
        <button class="button primary">Sync this mail</button>
      </div>
    </form>
  </details>
)

const Controls = ({ view: { connection, account, mail, drives } }: { view: ConnectionView }): VNode => {
  const { displayLabel } = connection
  const path = connectionPath(connection)

  return (
    <div class="row ruled foot">
      {(mail !== null || drives.length > 0) && (
        <Action to={`${path}/sync`} about={displayLabel}>
          Sync now
        </Action>
      )}
      <a class="button" href={`${path}/drives`}>
        Choose drives
        <About what={`of ${displayLabel}`} />
      </a>
      {mail !== null && <MailChoice path={path} mail={mail} />}
      {mail === null && account && providers[account.providerId].mail && (
        <AskFor account={account} organization={connection.organizationId} feature="mail">
          Add mail
        </AskFor>
      )}
    </div>
  )
}

const Disconnect = ({ view: { connection } }: { view: ConnectionView }): VNode => (
  <Confirm
    label="Disconnect"
    look="quiet"
    about={connection.displayLabel}
    confirmation="Disconnect this account"
    to={`${connectionPath(connection)}/disconnect`}
  >
    <strong>{connection.displayLabel}</strong> stops feeding this organization. What it has synced stays.
  </Confirm>
)

/** Those that no drive and no mailbox already reports. */
const problemsOf = ({ failures, mail, drives, running }: ConnectionView): ReadonlyArray<string> => {
  const reported = drives.flatMap((drive) => drive.errors)
  const all = [
    ...(mail?.lastError && !running ? [mail.lastError] : []),
    ...failures.map(({ message }) => message)
  ]
  return [...new Set(all)].filter((message) => !reported.includes(message))
}

export const ConnectionCard = ({ view, now }: { view: ConnectionView; now: number }): VNode => {
  const { connection, account, mail, drives, conflicts, mayOperate, running, isOwn, ownerEmail } = view
  const { status, providerId, displayLabel } = connection
  const [tone, text] = running && status === "active" ? ["busy", "Syncing"] : badges[status]

  const id = anchorOf(connection)
  const details = [
    providerName(providerId),
    account && describeKind(account),
    !isOwn && ownerEmail && `Linked by ${ownerEmail}`
  ]
  const isInUse = status !== "revoked"

  return (
    <article class="card" id={id} aria-label={`${displayLabel} at ${providerName(providerId)}`}>
      <div id={`${id}-status`} data-live data-running={running || undefined}>
        <div class="row head">
          <span class="mark">
            <ProviderIcon providerId={providerId} />
          </span>
          <div class="grow">
            <h3>{displayLabel}</h3>
            <p class="small muted">{details.filter(Boolean).join(" · ")}</p>
          </div>
          <span class={`badge ${tone}`}>{text}</span>
          {mayOperate && isInUse && <Disconnect view={view} />}
        </div>
        <Remedy view={view} />
        {status === "active" && <Problems messages={problemsOf(view)} />}
        {isInUse && mail !== null && (status === "active" || mail.documents > 0) && (
          <MailRow mail={mail} now={now} />
        )}
        {isInUse &&
          drives.map((drive) => (
            <DriveRow
              drive={drive}
              path={connectionPath(connection)}
              conflicts={conflicts.filter(({ canonicalId }) => canonicalId === drive.canonicalId)}
              mayOperate={mayOperate}
              now={now}
            />
          ))}
        {status === "active" && mayOperate && mail === null && drives.length === 0 && (
          <p class="row ruled small muted">
            Nothing syncs from this account yet. Choose its drives to begin.
          </p>
        )}
      </div>
      <div id={`${id}-controls`} data-live>
        {mayOperate && status === "active" && <Controls view={view} />}
      </div>
    </article>
  )
}

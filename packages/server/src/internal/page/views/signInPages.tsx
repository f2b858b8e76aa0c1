/** What the user sees on coming back from a provider: which account it was, or why there is none. */
import type { ConnectionStatus } from "@moorings/domain/Connection"
import type { Organization } from "@moorings/domain/Directory"
import { providerName } from "@moorings/domain/Ids"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import type { VNode } from "preact"
import type { Attempt, Outcome } from "../attempts.ts"
import { homeUrl, organizationPath } from "../urls.ts"
import { declinedFeatures, describeFeatures, grantedFeatures } from "../wording.ts"
import { Action } from "./controls.tsx"
import { ProviderIcon } from "./icons.tsx"
import { Layout } from "./Layout.tsx"
import { Access } from "./LinkedAccounts.tsx"

interface LinkedProps {
  readonly base: string
  readonly outcome: Outcome
  readonly account: OAuthAccount
  readonly organization: Organization | undefined
  readonly mayConnect: boolean
  /** Of the organization's connection to the account that came back, if there is one. */
  readonly status: ConnectionStatus | undefined
}

const Declined = ({ account, organization }: LinkedProps): VNode => {
  const again = { providerId: account.providerId, account: account.id, organization: organization?.id }
  const granted = grantedFeatures(account)

  return (
    <div class="note warn">
      <p class="grow">
        You did not allow it to {describeFeatures(declinedFeatures(account))}. Nothing syncs until you grant
        that, or sign in once more without it.
      </p>
      <div class="actions">
        <Action to="accounts/link" fields={again}>
          Grant access
        </Action>
        {granted.length > 0 && (
          <Action to="accounts/link" fields={{ ...again, features: granted }}>
            Go without
          </Action>
        )}
      </div>
    </div>
  )
}

const titleOf = ({ outcome, status }: LinkedProps, canConnect: boolean): string => {
  if (outcome.intendedEmail !== undefined) return "That was a different account"
  if (canConnect) return "Connect this account?"
  return status === "active" ? "Account reconnected" : "Account linked"
}

export const LinkedPage = (props: LinkedProps): VNode => {
  const { base, outcome, account, organization, mayConnect, status } = props
  const { intendedEmail, attempt, isNew } = outcome
  const isIntended = intendedEmail === undefined

  const canConnect =
    organization !== undefined && mayConnect && (status === undefined || status === "revoked")
  const title = titleOf(props, canConnect)

  return (
    <Layout base={base} title={title}>
      <div class="card padded stack">
        <h1>{title}</h1>
        {!isIntended && (
          <p class="note warn" role="alert">
            <span>
              You signed in as <strong>{account.email}</strong>, not <strong>{intendedEmail}</strong>. Nothing
              changed for {intendedEmail}, and nothing new was connected.
            </span>
          </p>
        )}
        <div class="identity">
          <span class="mark">
            <ProviderIcon providerId={account.providerId} />
          </span>
          <div class="grow">
            <strong>{account.email}</strong>
            {account.name !== null && <p class="small muted">{account.name}</p>}
            <Access account={account} />
          </div>
        </div>
        {isIntended && declinedFeatures(account).length > 0 && <Declined {...props} />}
        {canConnect && (
          <p class="muted">
            This {providerName(account.providerId)} account is linked to you, and nothing syncs to{" "}
            <strong>{organization.name}</strong> yet. If you connect it, the owners and admins there can read
            its mail and sync its drives.
          </p>
        )}
        <div class="actions">
          {!isIntended && (
            <Action
              to="accounts/link"
              fields={{ providerId: account.providerId, loginHint: intendedEmail, ...attempt }}
              look="primary"
            >
              Try again as {intendedEmail}
            </Action>
          )}
          {canConnect && (
            <Action
              to={`${organizationPath(organization.id)}/connections`}
              fields={{ account: account.id }}
              look={isIntended ? "primary" : undefined}
            >
              {isIntended ? `Connect to ${organization.name}` : `Connect ${account.email} anyway`}
            </Action>
          )}
          {!isIntended && isNew && status === undefined && (
            <Action to="accounts/unlink" fields={{ account: account.id, organization: organization?.id }}>
              Unlink {account.email}
            </Action>
          )}
          <a
            class={`button ${canConnect || !isIntended ? "quiet" : "primary"}`}
            href={homeUrl(".", organization?.id)}
          >
            {canConnect && isIntended ? "Not now" : "Back to connections"}
          </a>
        </div>
      </div>
    </Layout>
  )
}

interface NotLinkedProps {
  readonly base: string
  readonly attempt: Attempt | undefined
  readonly message: string
  readonly needsAdministrator: boolean
}

/** M5: what a tenant allows without its administrator is the next best, and the user decides whether to take it. */
export const NotLinkedPage = ({ base, attempt, message, needsAdministrator }: NotLinkedProps): VNode => (
  <Layout base={base} title="Nothing was linked">
    <div class="card padded stack">
      <h1>Nothing was linked</h1>
      <p class="note warn" role="alert">
        {needsAdministrator
          ? "SharePoint and shared folders need the approval of your administrator. Ask them for it, or link only the account's own drive."
          : message}
      </p>
      <div class="actions">
        {attempt !== undefined && needsAdministrator && (
          <Action to="accounts/link" fields={{ ...attempt, features: "files" }} look="primary">
            Link its own drive only
          </Action>
        )}
        {attempt !== undefined && (
          <Action
            to="accounts/link"
            fields={{ ...attempt }}
            look={needsAdministrator ? undefined : "primary"}
          >
            Try again
          </Action>
        )}
        <a class="button quiet" href={homeUrl(".", attempt?.organization)}>
          Back to connections
        </a>
      </div>
    </div>
  </Layout>
)

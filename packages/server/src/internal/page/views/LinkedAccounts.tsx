/** The user's own accounts, by provider. */
import { type OrganizationId, ProviderId, providerName } from "@moorings/domain/Ids"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import type { Feature } from "@moorings/domain/OAuthScope"
import type { VNode } from "preact"
import { declinedFeatures, describeFeatures, describeKind, grantedFeatures } from "../wording.ts"
import { Action, Confirm } from "./controls.tsx"
import { ProviderIcon } from "./icons.tsx"

export const Access = ({ account }: { account: OAuthAccount }): VNode => {
  const granted = grantedFeatures(account)
  const declined = declinedFeatures(account)

  return (
    <>
      <p class="small muted">
        {describeKind(account)} ·{" "}
        {granted.length > 0 ? `May ${describeFeatures(granted)}` : "No access to mail or files"}
      </p>
      {declined.length > 0 && <p class="small lacking">Not granted: {describeFeatures(declined)}</p>}
    </>
  )
}

interface AskForProps {
  readonly account: OAuthAccount
  readonly organization: OrganizationId
  readonly feature: Feature
  readonly children: string
}

/** Signs in again for something more than the account was linked for. */
export const AskFor = ({ account, organization, feature, children }: AskForProps): VNode => (
  <Action
    to="accounts/link"
    fields={{
      providerId: account.providerId,
      account: account.id,
      organization,
      features: [...account.features, feature]
    }}
    about={`of ${account.email}`}
  >
    {children}
  </Action>
)

interface Props {
  readonly accounts: ReadonlyArray<OAuthAccount>
  readonly organization: OrganizationId | undefined
}

const Provider = ({ providerId, accounts, organization }: Props & { providerId: ProviderId }): VNode => (
  <div class="card">
    <div class="row">
      <ProviderIcon providerId={providerId} />
      <h3 class="grow">{providerName(providerId)}</h3>
      <Action
        to="accounts/link"
        fields={{ providerId, organization }}
        about={`a ${providerName(providerId)} account`}
      >
        Link
      </Action>
    </div>
    <ul>
      {accounts.map((account) => (
        <li class="row ruled">
          <div class="grow">
            <h4>{account.email}</h4>
            <Access account={account} />
          </div>
          <Confirm
            label="Unlink"
            look="quiet"
            about={account.email}
            confirmation="Unlink this account"
            to="accounts/unlink"
            fields={{ account: account.id, organization }}
          >
            Syncing from <strong>{account.email}</strong> stops in every organization. What has been synced
            stays.
          </Confirm>
        </li>
      ))}
      {accounts.length === 0 && (
        <li class="row ruled small muted">No {providerName(providerId)} account is linked.</li>
      )}
    </ul>
  </div>
)

export const LinkedAccounts = ({ accounts, organization }: Props): VNode => (
  <section class="stack" aria-labelledby="accounts">
    <div>
      <h2 id="accounts">Your linked accounts</h2>
      <p class="small muted">Linking is personal, and syncs nothing by itself.</p>
    </div>
    {ProviderId.literals.map((providerId) => (
      <Provider
        providerId={providerId}
        accounts={accounts.filter((account) => account.providerId === providerId)}
        organization={organization}
      />
    ))}
  </section>
)

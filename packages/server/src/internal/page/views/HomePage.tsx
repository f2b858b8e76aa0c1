/** The Connections page. */
import type { Organization } from "@moorings/domain/Directory"
import { ProviderId, providerName } from "@moorings/domain/Ids"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import type { VNode } from "preact"
import type { Notice } from "../cookies.ts"
import { homeUrl, organizationPath, query } from "../urls.ts"
import { count, describeKind } from "../wording.ts"
import { ConnectionCard, type ConnectionView } from "./ConnectionCard.tsx"
import { Action } from "./controls.tsx"
import { Icon, ProviderIcon } from "./icons.tsx"
import { Layout } from "./Layout.tsx"
import { LinkedAccounts } from "./LinkedAccounts.tsx"

export interface OrganizationView {
  readonly organization: Organization
  readonly mayConnect: boolean
  /** One page of them. */
  readonly connections: ReadonlyArray<ConnectionView>
  readonly after: string | undefined
  readonly next: string | null
  readonly inUse: number
  readonly inTrouble: number
  /** The user's accounts that the organization has no connection to. */
  readonly unconnected: ReadonlyArray<OAuthAccount>
  readonly now: number
}

const Switcher = ({ all, current }: { all: ReadonlyArray<Organization>; current: Organization }): VNode => (
  <details class="menu">
    <summary class="button">
      <span class="muted">Organization</span> {current.name}
      <Icon name="chevron" size={16} />
    </summary>
    <ul class="panel">
      {all.map(({ id, name }) => (
        <li>
          <a href={homeUrl(".", id)} aria-current={id === current.id ? "page" : undefined}>
            {name}
          </a>
        </li>
      ))}
    </ul>
  </details>
)

const Chooser = ({ organization, unconnected }: OrganizationView): VNode => (
  <form class="card padded stack" method="post" action={`${organizationPath(organization.id)}/connections`}>
    <fieldset class="stack tight">
      <legend>Choose accounts to feed {organization.name}</legend>
      <p class="small muted">
        Its owners and admins can read the mail, and sync the drives, of an account that you connect.
      </p>
      {unconnected.map((account) => (
        <label class="choice">
          <input type="checkbox" name="account" value={account.id} />
          <ProviderIcon providerId={account.providerId} />
          <span class="grow">
            {account.email}{" "}
            <span class="small muted">
              {providerName(account.providerId)} · {describeKind(account)}
            </span>
          </span>
        </label>
      ))}
    </fieldset>
    <div class="actions">
      <button class="button primary">Connect selected</button>
    </div>
  </form>
)

const Empty = ({ organization, mayConnect }: OrganizationView): VNode => (
  <div class="card empty">
    <span class="mark busy">
      <Icon name="anchor" />
    </span>
    <h3>Nothing is connected yet</h3>
    <p class="muted">
      {mayConnect
        ? "Link a Google or Microsoft account. You will be asked to confirm it before anything syncs."
        : "As a viewer you can see connections here, once a member has added one."}
    </p>
    {mayConnect && (
      <div class="actions">
        {ProviderId.literals.map((providerId) => (
          <Action to="accounts/link" fields={{ providerId, organization: organization.id }}>
            <ProviderIcon providerId={providerId} />
            Link {providerName(providerId)}
          </Action>
        ))}
      </div>
    )}
  </div>
)

const summaryOf = ({ inUse, inTrouble }: OrganizationView): string => {
  if (inUse === 0) return "No account is connected."
  return `${count(inUse, "account")} connected${inTrouble === 0 ? "" : ` · ${inTrouble} ${inTrouble === 1 ? "needs" : "need"} attention`}`
}

/** This part is also sent alone, for the script to refresh from. */
export const ConnectionList = (view: OrganizationView): VNode => {
  const { organization, connections, unconnected, mayConnect, after, next, now } = view
  const canChoose = mayConnect && unconnected.length > 0
  const here = query({ organization: organization.id, after })

  return (
    <section class="stack" aria-labelledby="connections" data-source={`live${here}`}>
      <div id="summary" data-live>
        <h2 id="connections">Feeding {organization.name}</h2>
        <p class="small muted">{summaryOf(view)}</p>
      </div>
      <p id="offline" class="note warn" role="status" hidden>
        The server cannot be reached, so this may be out of date. Trying again…
      </p>
      {connections.some(({ running }) => running) && (
        <noscript>
          <a href={`./${here}`}>Refresh to see the progress</a>
        </noscript>
      )}
      {connections.map((connection) => (
        <ConnectionCard view={connection} now={now} />
      ))}
      {(after !== undefined || next !== null) && (
        <nav class="actions" aria-label="Pages of connections">
          {after !== undefined && (
            <a class="button" href={homeUrl(".", organization.id)}>
              First page
            </a>
          )}
          {next !== null && (
            <a class="button" href={`./${query({ organization: organization.id, after: next })}`}>
              Next page
            </a>
          )}
        </nav>
      )}
      {canChoose ? <Chooser {...view} /> : connections.length === 0 && <Empty {...view} />}
    </section>
  )
}

interface Props {
  readonly base: string
  readonly notice: Notice | undefined
  readonly accounts: ReadonlyArray<OAuthAccount>
  readonly organizations: ReadonlyArray<Organization>
  readonly current: OrganizationView | undefined
}

export const HomePage = ({ base, notice, accounts, organizations, current }: Props): VNode => (
  <Layout
    base={base}
    title="Connections"
    notice={notice}
    navigation={current && <Switcher all={organizations} current={current.organization} />}
    wide
  >
    <h1>Connections</h1>
    <div class="columns">
      {current === undefined ? (
        <div class="card empty">
          <h2>You are in no organization yet</h2>
          <p class="muted">You can link accounts now, and connect them once you have joined one.</p>
        </div>
      ) : (
        <ConnectionList {...current} />
      )}
      <LinkedAccounts accounts={accounts} organization={current?.organization.id} />
    </div>
  </Layout>
)

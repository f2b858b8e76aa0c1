/** Compiled by types.test.ts, never run. A line that must not compile says what its error has to mention. */
import { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import { Connections, type Selection } from "@moorings/domain/Connections"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import * as Gmail from "@moorings/google-workspace/Gmail"
import * as OneDrive from "@moorings/onedrive/OneDrive"
import type * as Moorings from "@moorings/runtime/Moorings"
import type { Issued } from "@moorings/domain/restricted/issue"
import * as Effect from "effect/Effect"

declare const run: (job: Effect.Effect<unknown, unknown, Moorings.Services | OneDrive.OneDrive>) => void
declare const selection: Selection
declare const account: OAuthAccount
declare const imitation: Omit<ConnectedAccount["Type"], keyof Issued>

run(Gmail.pull().pipe(Connections.use(selection)))
run(OneDrive.catalog.pipe(Connections.use(selection)))

run(Gmail.pull()) // error: ConnectedAccount
run(OneDrive.catalog) // error: ConnectedAccount
run(Effect.provideService(Gmail.pull(), ConnectedAccount, imitation)) // error: Issued
Connections.use({ ...selection, providerAccountId: account.subject }) // error: ProviderAccountId
Connections.use({ ...selection, providerAccountId: account.email }) // error: ProviderAccountId

/** Moorings for a host that is not on Effect 3. Its promises reject with the same tagged errors. */
import * as AccountTokens from "@moorings/domain/restricted/AccountTokens"
import { Actor, type Principal } from "@moorings/domain/Actor"
import { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import { Connections, type Selection } from "@moorings/domain/Connections"
import { Directory, type Organization } from "@moorings/domain/Directory"
import type { UserId } from "@moorings/domain/Ids"
import type { Needs } from "@moorings/domain/OAuthScope"
import * as Policy from "@moorings/domain/restricted/Policy"
import { Accounts } from "@moorings/iam/Accounts"
import { Linking } from "@moorings/iam/Linking"
import { Organizations } from "@moorings/iam/Organizations"
import { Users } from "@moorings/iam/Users"
import { Documents } from "@moorings/storage/Documents"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as ManagedRuntime from "effect/ManagedRuntime"
import * as Redacted from "effect/Redacted"
import * as Stream from "effect/Stream"
import { Drives } from "@moorings/drives/Drives"
import { Mailboxes } from "@moorings/mail/Mailboxes"
import * as Moorings from "./Moorings.ts"

/** The named members of a service, each giving a promise in place of an effect. */
type Promised<Service, Names extends keyof Service> = {
  readonly [Name in Names]: Service[Name] extends Effect.Effect<infer A, unknown, unknown>
    ? () => Promise<A>
    : Service[Name] extends (...args: infer Args) => Effect.Effect<infer A, unknown, unknown>
      ? (...args: Args) => Promise<A>
      : never
}

/** The services as one actor may use them. */
export interface Client {
  readonly organizations: Promised<
    Organizations["Type"],
    "create" | "members" | "addMember" | "setRole" | "removeMember"
  > & {
    /** Those in which the acting user is an active member. */
    readonly list: () => Promise<ReadonlyArray<Organization>>
  }
  readonly accounts: Promised<Accounts["Type"], "list" | "resolve">
  readonly linking: Promised<Linking["Type"], "begin" | "complete" | "unlink">
  readonly connections: Promised<Connections["Type"], "add" | "remove" | "list" | "check" | "prune">
  readonly drives: Promised<
    Drives["Type"],
    "available" | "configured" | "add" | "remove" | "sync" | "status" | "conflicts" | "resolveConflicts"
  >
  readonly mailboxes: Promised<Mailboxes["Type"], "pull" | "status">
  readonly documents: Promised<Documents["Type"], "list" | "get" | "changePage" | "purge"> & {
    /** Whole, since Gmail keeps a mail small enough for that. */
    readonly content: (...args: Parameters<Documents["Type"]["content"]>) => Promise<Uint8Array>
  }

  /** A token of the chosen account, for the host's own calls to its provider. Keep it out of logs. */
  readonly accessToken: (selection: Selection, needs?: Needs) => Promise<string>
}

export interface Instance {
  readonly users: Promised<Users["Type"], "ensure">
  readonly asUser: (userId: UserId) => Client
  /** With an owner's rights in every organization. */
  readonly asHost: Client
  readonly close: () => Promise<void>
}

type Run = <A>(effect: Effect.Effect<A, unknown, Moorings.Services | Actor>) => Promise<A>

const valueOrThrow = <A>(exit: Exit.Exit<A, unknown>): A => {
  if (Exit.isFailure(exit)) throw Cause.squash(exit.cause)
  return exit.value
}

const tokenFor = (selection: Selection, needs: Needs): Effect.Effect<string, unknown, Moorings.Services> =>
  ConnectedAccount.pipe(
    Effect.flatMap(({ providerId }) => AccountTokens.make(providerId, needs)),
    Effect.flatMap((tokens) => tokens.current),
    Effect.map((token) => Redacted.value(token.accessToken)),
    Connections.use(selection)
  )

const makeClient = (services: Context.Context<Moorings.Services>, run: Run): Client => {
  const lift =
    <Args extends Array<unknown>, A>(
      method: (...args: Args) => Effect.Effect<A, unknown, Moorings.Services | Actor>
    ) =>
    (...args: Args): Promise<A> =>
      run(Effect.suspend(() => method(...args)))

  const organizations = Context.get(services, Organizations)
  const accounts = Context.get(services, Accounts)
  const linking = Context.get(services, Linking)
  const connections = Context.get(services, Connections)
  const drives = Context.get(services, Drives)
  const mailboxes = Context.get(services, Mailboxes)
  const documents = Context.get(services, Documents)

  return {
    organizations: {
      list: () => run(Effect.flatMap(Policy.currentUser, Context.get(services, Directory).organizationsOf)),
      create: lift(organizations.create),
      members: lift(organizations.members),
      addMember: lift(organizations.addMember),
      setRole: lift(organizations.setRole),
      removeMember: lift(organizations.removeMember)
    },
    accounts: { list: lift(() => accounts.list), resolve: lift(accounts.resolve) },
    linking: { begin: lift(linking.begin), complete: lift(linking.complete), unlink: lift(linking.unlink) },
    connections: {
      add: lift(connections.add),
      remove: lift(connections.remove),
      list: lift(connections.list),
      check: lift(connections.check),
      prune: lift(connections.prune)
    },
    drives: {
      available: lift(drives.available),
      configured: lift(drives.configured),
      add: lift(drives.add),
      remove: lift(drives.remove),
      sync: lift(drives.sync),
      status: lift(drives.status),
      conflicts: lift(drives.conflicts),
      resolveConflicts: lift(drives.resolveConflicts)
    },
    mailboxes: { pull: lift(mailboxes.pull), status: lift(mailboxes.status) },
    documents: {
      list: lift(documents.list),
      get: lift(documents.get),
      content: (document) =>
        run(
          Effect.map(Stream.runCollect(documents.content(document)), (chunks) => Buffer.concat([...chunks]))
        ),
      changePage: lift(documents.changePage),
      purge: lift(documents.purge)
    },
    accessToken: (selection, needs = {}) => run(tokenFor(selection, needs))
  }
}

/** Opens and migrates the database. It takes the options of `Moorings.layer`. */
export const open = async <E = never>(options: Moorings.Options<E> = {}): Promise<Instance> => {
  const runtime = ManagedRuntime.make(Moorings.layer(options))
  const started = await runtime.runPromiseExit(Effect.context<Moorings.Services>())
  if (Exit.isFailure(started)) await runtime.dispose()
  const services = valueOrThrow(started)

  const runAs =
    (actor: Principal): Run =>
    async (effect) =>
      valueOrThrow(await runtime.runPromiseExit(Effect.provideService(effect, Actor, actor)))

  return {
    users: { ensure: (person) => runAs({ kind: "host" })(Context.get(services, Users).ensure(person)) },
    asUser: (userId) => makeClient(services, runAs({ kind: "user", userId })),
    asHost: makeClient(services, runAs({ kind: "host" })),
    close: () => runtime.dispose()
  }
}

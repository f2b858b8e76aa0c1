/** Random changes to who may do what, and random attempts to open drives and shares. */
import { DriveId, NodeId, OrganizationId, PairId } from "@moorings/domain/Ids"
import { type Scope } from "@moorings/domain/Scope"
import { Organizations } from "@moorings/iam/Organizations"
import { Effect } from "effect"
import { expect } from "vitest"
import {
  administers,
  isLive,
  isWholeDrive,
  levelIn,
  levelOf,
  reach,
  removeMember,
  roleOf,
  type Ticket,
  type Verdict,
  verdict,
  type Who
} from "./model.ts"
import { type World } from "./randomWorld.ts"

export const accessSteps = (world: World) => {
  const { access, drives, shares, allDrives, allShares, tickets, clock, as, pick, chance, compare } = world

  const share = pick(allShares.slice(-6))
  const drive = pick(chance(0.5) ? allDrives : allDrives.filter(({ owner }) => owner === undefined))
  const { organization } = drive
  const organizationId = OrganizationId.make(organization.id)
  const user = pick(world.users)
  const member = organization.members.get(user)
  const who = chance(0.3)
    ? { user: pick(world.users.filter((other) => administers({ user: other }, organization))) }
    : world.anybody()

  const open = <E extends { _tag: string }>(
    label: string,
    expected: Verdict,
    ticket: Ticket,
    attempt: Effect.Effect<Scope, E>
  ) =>
    Effect.gen(function* () {
      const scope = yield* compare(label, expected, attempt)
      if (scope === undefined) return

      expect(yield* access.check(scope)).toBe(levelOf(ticket, clock.now) === 2 ? "write" : "read")
      tickets.push({ ...ticket, scope })
    })

  const openDriveAs = (asker: Who) =>
    Effect.suspend(() => {
      const expected = verdict(
        ["denied", !roleOf(asker, organization)],
        ["hidden", levelIn(asker, drive) === 0]
      )
      return open(
        "open drive",
        expected,
        { drive, who: asker },
        as(asker)(access.drive({ organizationId, drive: drive.id }))
      )
    })

  const openDrive = openDriveAs(who)

  const openJob = Effect.suspend(() => {
    const folder = pick(drive.nodes.filter(({ text }) => text === undefined))
    const job = {
      organizationId,
      driveId: DriveId.make(drive.id),
      folderId: NodeId.make(folder.id),
      pairId: PairId.make("pair"),
      userId: world.userIds.get(user)!
    }
    return open(
      "open job",
      verdict(["hidden", levelIn({ user }, drive) === 0]),
      { drive, who: { user }, folder },
      access.syncJob(job)
    )
  })

  const openShare = Effect.suspend(() => {
    if (share === undefined) return Effect.void
    if (share.token !== null && chance(0.8)) {
      const ticket = { drive: share.drive, share }
      return open(
        "open link",
        verdict(["hidden", levelOf(ticket, clock.now) === 0]),
        ticket,
        access.link(share.token)
      )
    }

    const asker = (share.users !== "public" && chance(0.7) ? pick(share.users) : undefined) ?? user
    const through = chance(0.85) ? share.drive.organization : organization
    const ticket = { drive: share.drive, share, user: asker }
    const expected = verdict(
      ["denied", !roleOf({ user: asker }, through)],
      ["hidden", through !== share.drive.organization || levelOf(ticket, clock.now) === 0]
    )
    return open(
      "open share",
      expected,
      ticket,
      as({ user: asker })(
        access.share({ organizationId: OrganizationId.make(through.id), shareId: share.id })
      )
    )
  })

  const createShare = Effect.gen(function* () {
    const ticket = pick(chance(0.8) ? tickets.filter(({ scope }) => scope.actorKind === "member") : tickets)
    const home = ticket.drive.organization
    const onlyFolders = chance(0.6)
    const candidates = ticket.drive.nodes.filter(
      (node) => node.parent && (isLive(node) || chance(0.2)) && !(onlyFolders && node.text !== undefined)
    )
    if (candidates.length === 0) return

    const nodes = [...new Set(chance(0.5) ? [pick(candidates)] : [pick(candidates), pick(candidates)])]
    const users = chance(0.5)
      ? ("public" as const)
      : [pick([...home.members.keys()]), ...(chance(0.2) ? [user] : [])]
    const [write, expiresAt] = [chance(0.6), clock.now + pick([60, 100_000]) * 1000]
    const creator =
      "who" in ticket && "user" in ticket.who && isWholeDrive(ticket) ? ticket.who.user : undefined
    const level = levelOf(ticket, clock.now)

    const expected = verdict(
      ["hidden", level === 0],
      ["denied", !creator || (write && level === 1) || (users === "public" && !home.publicLinks)],
      ["hidden", nodes.some((node) => !reach(ticket, node))],
      [
        "refused",
        users !== "public" &&
          users.some((other) => (home.members.get(other)?.status ?? "removed") === "removed")
      ]
    )
    const targets = nodes.map(({ id }) => ({ id: NodeId.make(id) }))
    const made = yield* compare(
      "share",
      expected,
      shares.create(ticket.scope, {
        targets,
        audience: users,
        access: write ? "write" : "read",
        expiresAt: new Date(expiresAt)
      })
    )
    if (made)
      allShares.push({
        id: made.share.id,
        token: made.token,
        drive: ticket.drive,
        creator: creator!,
        nodes,
        users,
        write,
        expiresAt
      })
    if (made?.token)
      yield* open(
        "open link",
        "ok",
        { drive: ticket.drive, share: allShares.at(-1)! },
        access.link(made.token)
      )
  })

  const revoke = Effect.gen(function* () {
    if (share === undefined) return
    const home = share.drive.organization
    const name = "user" in who ? who.user : ""
    const may = share.creator === name || (share.drive.owner === undefined && administers(who, home))
    const knows = may || (share.users !== "public" && share.users.includes(name))

    const expected = verdict(["denied", !roleOf(who, home)], ["hidden", !knows], ["denied", !may])
    if (
      yield* compare(
        "revoke",
        expected,
        as(who)(shares.revoke({ organizationId: OrganizationId.make(home.id), shareId: share.id }))
      )
    )
      share.revoked = true
  })

  const grant = Effect.gen(function* () {
    const level = pick(["none", "read", "write", null] as const)
    const narrowsAdmin =
      (level === "none" || level === "read") && ["owner", "admin"].includes(member?.role ?? "")
    const expected = verdict(
      ["denied", !administers(who, organization)],
      ["hidden", levelIn(who, drive) === 0],
      ["refused", drive.owner || !member || member.status === "removed" || narrowsAdmin]
    )

    yield* compare(
      "grant",
      expected,
      as(who)(drives.setGrant({ organizationId, drive: drive.id, member: user, access: level }))
    )
    if (expected === "ok" && level === null) drive.grants.delete(user)
    if (expected === "ok" && level !== null) drive.grants.set(user, level)
    if (expected === "ok") yield* openDriveAs({ user })
  })

  const setPolicy = Effect.gen(function* () {
    const publicLinks = chance(0.7)
    const expected = verdict(["denied", !administers(who, organization)])
    if (yield* compare("policy", expected, as(who)(drives.setPolicy({ organizationId, publicLinks }))))
      organization.publicLinks = publicLinks
  })

  const changeMember = Effect.gen(function* () {
    if (member === undefined || member.role === "owner") return
    const organizations = yield* Organizations
    const person = { organizationId, email: user }

    const change = member.status === "active" ? pick(["role", "role", "suspend", "remove"]) : "role"
    if (change === "role") {
      Object.assign(member, { role: pick(["admin", "member", "viewer"]), status: "active" })
      yield* organizations.addMember({ ...person, role: member.role })
    } else if (change === "suspend") {
      member.status = "suspended"
      yield* organizations.suspend(person)
    } else {
      removeMember(organization, user, allDrives, allShares)
      yield* organizations.removeMember(person)
    }
  }).pipe(as({ host: true }))

  return [
    openDrive,
    openDrive,
    openDrive,
    openJob,
    openShare,
    openShare,
    openShare,
    createShare,
    createShare,
    revoke,
    grant,
    grant,
    setPolicy,
    changeMember
  ]
}

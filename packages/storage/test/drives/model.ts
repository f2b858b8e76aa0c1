/** The rules of organization storage over plain objects, written from the spec. It imports nothing of the product. */

export type Verdict = "ok" | "hidden" | "denied" | "refused"
export type Role = "owner" | "admin" | "member" | "viewer"

export interface Organization {
  id: string
  publicLinks: boolean
  members: Map<string, { role: Role; status: "active" | "suspended" | "removed" }>
}

export interface Drive {
  id: string
  organization: Organization
  owner?: string
  quota: number
  grants: Map<string, "none" | "read" | "write">
  nodes: Array<Node>
}

export interface Node {
  id: string
  drive: Drive
  parent?: Node
  name: string
  /** A folder has none. */
  text?: string | undefined
  trashed?: boolean
}

export type Who = { user: string } | { key: Role; of: Organization } | { host: true }

export interface Share {
  id: string
  drive: Drive
  creator: string
  nodes: Array<Node>
  users: Array<string> | "public"
  write: boolean
  expiresAt: number
  revoked?: boolean
}

/** What a scope was issued for. */
export type Ticket = { drive: Drive } & ({ who: Who; folder?: Node } | { share: Share; user?: string })

const [none, read, write] = [0, 1, 2]

export const roleOf = (who: Who, organization: Organization) => {
  if ("host" in who) return "owner"
  if ("key" in who) return who.of === organization ? who.key : undefined

  const member = organization.members.get(who.user)
  return member?.status === "active" ? member.role : undefined
}

export const administers = (who: Who, organization: Organization) =>
  ["owner", "admin"].includes(roleOf(who, organization) ?? "")

export const levelIn = (who: Who, drive: Drive) => {
  const role = roleOf(who, drive.organization)
  const user = "user" in who ? who.user : ""

  if (role === undefined) return none
  if (drive.owner !== undefined) return drive.owner === user ? write : none
  if (role === "owner" || role === "admin") return write
  return { none, read, write }[drive.grants.get(user) ?? (role === "member" ? "write" : "read")]
}

export const levelOf = (ticket: Ticket, now: number) => {
  if ("who" in ticket) return levelIn(ticket.who, ticket.drive)

  const { share, user } = ticket
  const { organization } = share.drive
  const mayUse =
    user === undefined
      ? share.users === "public" && organization.publicLinks
      : share.users !== "public" && share.users.includes(user) && roleOf({ user }, organization) !== undefined

  if (!mayUse || share.revoked || share.expiresAt <= now) return none
  return Math.min(share.write ? write : read, levelIn({ user: share.creator }, share.drive))
}

export const lineage = (node: Node): Array<Node> => (node.parent ? [...lineage(node.parent), node] : [node])

export const isLive = (node: Node) => lineage(node).every(({ trashed }) => !trashed)

/** Shared items that have no real folder above them. */
export const gathered = (ticket: Ticket) =>
  "share" in ticket && (ticket.share.nodes.length > 1 || ticket.share.nodes[0]!.text !== undefined)
    ? ticket.share.nodes
    : undefined

export const topOf = (ticket: Ticket) =>
  ("who" in ticket ? ticket.folder : gathered(ticket) ? undefined : ticket.share.nodes[0]) ??
  ticket.drive.nodes[0]!

/** The names by which the ticket reaches a node, if it does. */
export const reach = (ticket: Ticket, node: Node) => {
  if (!isLive(node)) return undefined
  if (node === topOf(ticket)) return []

  const line = lineage(node)
  const tops = gathered(ticket)
  const start = line.findIndex((step) => (tops ? tops.includes(step) : step.parent === topOf(ticket)))
  return start < 0 ? undefined : line.slice(start).map(({ name }) => name)
}

export const usedBy = (nodes: Array<Node>) => nodes.reduce((sum, { text }) => sum + (text?.length ?? 0), 0)

export const fits = (drive: Drive, more: number) => more <= 0 || usedBy(drive.nodes) + more <= drive.quota

export const isWholeDrive = (ticket: Ticket) => "who" in ticket && ticket.folder === undefined

export const removeMember = (
  organization: Organization,
  user: string,
  drives: Array<Drive>,
  shares: Array<Share>
) => {
  organization.members.get(user)!.status = "removed"
  for (const drive of drives) if (drive.organization === organization) drive.grants.delete(user)

  for (const share of shares.filter(({ drive }) => drive.organization === organization)) {
    if (share.creator === user) share.revoked = true
    if (share.users !== "public") share.users = share.users.filter((other) => other !== user)
  }
}

/** The first objection that holds, or else "ok". */
export const verdict = (...objections: Array<[Verdict, unknown]>): Verdict =>
  objections.find(([, holds]) => holds)?.[0] ?? "ok"

/** Control over sharing, sites, shared drives and locks. */
import type { Role } from "../graph/Drive.ts"
import type { Provider, User } from "../identity/Directory.ts"
import type { World } from "../World.ts"
import type * as Bodies from "./Bodies.ts"
import { mistake, select } from "./People.ts"

export const share = (world: World, body: typeof Bodies.Share.Type): { link: string } => {
  const recipients = (provider: Provider): ReadonlyArray<User> =>
    select(world, { email: body.with, provider, kind: body.kind })

  for (const owner of select(world, { email: body.owner })) {
    if (owner.provider === "google") {
      const store = world.googleDrive
      const file = store.files.get(body.itemId)
      if (file === undefined || file.deleted || store.roleOf(owner, file) !== "write") continue

      for (const user of recipients("google")) store.share(file, user, body.role, !world.switches.on("G77"))
      return { link: `https://drive.google.com/${file.children ? "drive/folders" : "file/d"}/${file.id}` }
    }

    const item = body.itemId === "root" ? world.graph.driveOf(owner).root : world.graph.findItem(body.itemId)
    if (item?.drive.members.get(owner) !== "write") continue

    const links = recipients("microsoft").map((user) =>
      world.graph.share(item, owner, user, body.role, body.redeemed ?? true)
    )
    return { link: links[0] ?? "" }
  }
  throw mistake(`${body.owner} has no item with the id ${body.itemId}.`, 404)
}

const membersOf = (
  body: typeof Bodies.AddSharedDrive.Type,
  find: (email: string) => User
): { creator: User; members: Map<User, Role> } => ({
  creator: find(body.members[0] ?? ""),
  members: new Map<User, Role>([
    ...(body.readers ?? []).map((email) => [find(email), "read"] as const),
    ...body.members.map((email) => [find(email), "write"] as const)
  ])
})

export const addSite = (
  world: World,
  body: typeof Bodies.AddSite.Type
): {
  siteId: string
  webUrl: string
  drives: Array<{ id: string; name: string; rootId: string; webUrl: string }>
} => {
  const { creator, members } = membersOf(
    body,
    (email) => select(world, { email, provider: "microsoft", kind: "business" })[0]
  )
  const parent = world.graph.sites.find(({ id }) => id === body.parentId)
  if (body.parentId !== undefined && parent === undefined)
    throw mistake(`There is no site with the id ${body.parentId}.`, 404)

  const libraries = [...new Set(body.libraries ?? ["Documents"])]
  const site = world.graph.addSite(body.name, creator, members, libraries, parent)
  return {
    siteId: site.id,
    webUrl: site.webUrl,
    drives: site.drives.map((drive) => ({
      id: drive.id,
      name: drive.name,
      rootId: drive.idOf(drive.root),
      webUrl: drive.webUrl
    }))
  }
}

export const addSharedDrive = (
  world: World,
  body: typeof Bodies.AddSharedDrive.Type
): { driveId: string } => {
  const { creator, members } = membersOf(body, (email) => select(world, { email, provider: "google" })[0])
  const root = world.googleDrive.addSharedDrive(body.name, creator)
  for (const [user, role] of members) world.googleDrive.share(root, user, role, false)
  return { driveId: root.id }
}

export const lock = (world: World, { itemId, locked }: typeof Bodies.Lock.Type): void => {
  const item = world.graph.findItem(itemId)
  if (item === undefined) throw mistake(`There is no OneDrive item with the id ${itemId}.`, 404)

  if (locked) item.drive.locked.add(item)
  else item.drive.locked.delete(item)
}

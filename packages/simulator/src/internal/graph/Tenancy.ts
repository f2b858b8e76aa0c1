/** All of Microsoft's drives, sites and sharing links. */
import type { User } from "../identity/Directory.ts"
import { stableGuid, stableHex } from "../Random.ts"
import { Drive, type Item, type Role } from "./Drive.ts"

export interface Site {
  readonly id: string
  readonly name: string
  readonly webUrl: string
  readonly members: Map<User, Role>
  readonly drives: ReadonlyArray<Drive>
}

const tenantName = (user: User): string => user.domain.replace(/\..*/, "")

const linkTo = (item: Item): string => {
  const { drive } = item
  const type = item.kind === "file" ? "u" : "f"
  const key = stableHex(drive.idOf(item)).slice(0, 24)
  return drive.type === "personal"
    ? `https://1drv.ms/${type}/s!A${key}?e=x~y`
    : `${new URL(drive.webUrl).origin}/:${type}:/g/E${key}?e=Zx9`
}

export class Tenancy {
  readonly drives = new Map<string, Drive>()
  readonly ownDrives = new Map<User, Drive>()
  readonly sites: Array<Site> = []
  /** The drive behind each notification URL's secret (M29). */
  readonly subscriptions = new Map<string, Drive>()

  /** Provisions the drive on first use. */
  driveOf(user: User): Drive {
    const known = this.ownDrives.get(user)
    if (known !== undefined) return known

    const folder = user.email.replace(/\W/g, "_")
    const drive = new Drive({
      label: `drive ${user.subject}`,
      type: user.kind,
      name: "OneDrive",
      webUrl:
        user.kind === "personal"
          ? `https://onedrive.live.com/personal/${folder}/Documents`
          : `https://${tenantName(user)}-my.sharepoint.com/personal/${folder}/Documents`,
      creator: user,
      members: new Map([[user, "write"]]),
      siteId: undefined
    })
    this.drives.set(drive.id, drive)
    this.ownDrives.set(user, drive)
    return drive
  }

  /** Personal ids match in any of M26's spellings. */
  find(id: string): Drive | undefined {
    return this.drives.get(/^[\da-f]{15,16}$/i.test(id) ? id.toLowerCase().padStart(16, "0") : id)
  }

  findItem(id: string): Item | undefined {
    return [...this.drives.values()].map((drive) => drive.find(id)).find((item) => item?.deleted === false)
  }

  /** M80: a subsite's address lies below its parent's. */
  addSite(
    name: string,
    creator: User,
    members: Map<User, Role>,
    libraries: ReadonlyArray<string>,
    parent?: Site
  ): Site {
    const host = `${tenantName(creator)}.sharepoint.com`
    const plain = `${parent?.webUrl ?? `https://${host}/sites`}/${name.replace(/[^\w-]/g, "") || "site"}`
    const webUrl = this.sites.some((site) => site.webUrl === plain) ? plain + this.sites.length : plain
    const id = `${host},${stableGuid(webUrl)},${stableGuid(`web ${webUrl}`)}`

    const drives = libraries.map(
      (library) =>
        new Drive({
          label: `${webUrl} ${library}`,
          type: "documentLibrary",
          name: library,
          webUrl: `${webUrl}/${encodeURIComponent(library === "Documents" ? "Shared Documents" : library)}`,
          creator,
          members,
          siteId: id
        })
    )
    for (const drive of drives) this.drives.set(drive.id, drive)

    const site = { id, name, webUrl, members, drives }
    this.sites.push(site)
    return site
  }

  /** Returns the item's sharing link. */
  share(item: Item, sharedBy: User, recipient: User, role: Role | "none", redeemed: boolean): string {
    const share = item.drive.shares.get(item) ?? {
      link: linkTo(item),
      sharedBy,
      roles: new Map<User, Role>(),
      invited: new Map<User, Role>()
    }
    item.drive.shares.set(item, share)

    share.roles.delete(recipient)
    share.invited.delete(recipient)
    if (role !== "none") (redeemed ? share.roles : share.invited).set(recipient, role)
    return share.link
  }
}

/** The page's own addresses. Those without `base` are relative, and the document's `<base>` completes them. */
import type { Connection } from "@moorings/domain/Connection"

export const query = (params: Readonly<Record<string, string | undefined>>): string => {
  const given = Object.entries(params).filter((entry): entry is [string, string] => entry[1] !== undefined)
  return given.length === 0 ? "" : `?${new URLSearchParams(given).toString()}`
}

export const homeUrl = (base: string, organization: string | undefined): string =>
  `${base}/${query({ organization })}`

export const organizationPath = (organizationId: string): string =>
  `organizations/${encodeURIComponent(organizationId)}`

export const connectionPath = ({ organizationId, providerAccountId }: Connection): string =>
  `${organizationPath(organizationId)}/connections/${encodeURIComponent(providerAccountId)}`

export const anchorOf = ({ id }: Connection): string => `connection-${id}`

/** How people name a place in organization storage: `DRIVE`, or `DRIVE:/path`. */

export interface StorageAddress {
  /** A drive's name or id. Neither holds a colon. */
  readonly drive: string
  readonly path: string
}

export const parse = (text: string): StorageAddress => {
  const colon = text.indexOf(":")
  return colon < 0
    ? { drive: text, path: "/" }
    : { drive: text.slice(0, colon), path: text.slice(colon + 1) || "/" }
}

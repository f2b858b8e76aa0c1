/** The names and paths that OneDrive cannot hold (M53–M55). What only some drives refuse is left to them. */

const reserved = /^(\.lock|desktop\.ini|con|prn|aux|nul|com\d|lpt\d)$/i
/** With the slash that begins it, a path must stay under 400 characters. */
const longestPath = 398

export const nameKey = (name: string): string => name.normalize("NFC").toLowerCase()

const objectionTo = (name: string): string | undefined => {
  const forbidden = /["*:<>?/\\|]/.exec(name)

  if (forbidden) return `OneDrive does not allow ${forbidden[0]} in a name`
  if (/^\s|\s$/.test(name)) return "OneDrive does not allow a name to begin or end with a space"
  if (name.endsWith(".")) return "OneDrive does not allow a name to end with a dot"
  if (name.startsWith("~$")) return "OneDrive does not allow a name to begin with ~$"
  if (/_vti_/i.test(name)) return "OneDrive does not allow _vti_ in a name"
  if (reserved.test(name)) return "OneDrive reserves this name"
  return undefined
}

export const refusesPath = (path: ReadonlyArray<string>): string | undefined => {
  if (path.join("/").length > longestPath)
    return `OneDrive does not allow a path of over ${longestPath} characters`

  return path.map(objectionTo).find((objection) => objection !== undefined)
}

/** M46: the kinds of file into which SharePoint writes its own metadata. */
export const isRewritten = (name: string): boolean =>
  /\.(do[ct][xm]?|xl[st][xmb]?|p(pt|ps|ot)[xm]?|pdf|html?)$/i.test(name)

/** What the holder of a mailbox does to it, through Gmail's own API. */
export const gmailUser = (url: string, token: string) => {
  const call = async (method: string, path: string, body?: object) => {
    const response = await fetch(`${url}/gmail/v1/users/me/${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
      ...(body && { body: JSON.stringify(body) })
    })
    const text = await response.text()
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${text}`)
    return text === "" ? {} : JSON.parse(text)
  }

  const receiveRaw = async (raw: string | Buffer, labelIds = ["INBOX"]): Promise<string> =>
    (await call("POST", "messages/import", { raw: Buffer.from(raw).toString("base64url"), labelIds })).id

  const ids = async (query = "", pageToken = ""): Promise<Array<string>> => {
    const page = await call(
      "GET",
      `messages?maxResults=500&${query}${pageToken && `&pageToken=${pageToken}`}`
    )
    const rest = page.nextPageToken ? await ids(query, page.nextPageToken) : []
    return [...(page.messages ?? []).map((message: { id: string }) => message.id), ...rest]
  }

  return {
    receiveRaw,
    /** Newest first, without spam and trash. */
    ids,
    receive: (subject: string, { labels = ["INBOX"], date = new Date() } = {}) =>
      receiveRaw(
        `From: Bo <bo@example.com>\r\nTo: ana@example.com\r\nDate: ${date.toUTCString()}\r\nSubject: ${subject}\r\n\r\nAbout ${subject}\r\n`,
        labels
      ),
    relabel: (id: string, addLabelIds: Array<string>, removeLabelIds: Array<string> = []) =>
      call("POST", `messages/${id}/modify`, { addLabelIds, removeLabelIds }),
    remove: (id: string) => call("DELETE", `messages/${id}`),
    renameLabel: (id: string, name: string) => call("PATCH", `labels/${id}`, { name }),
    removeLabel: (id: string) => call("DELETE", `labels/${id}`),
    createLabel: async (name: string): Promise<string> => (await call("POST", "labels", { name })).id
  }
}

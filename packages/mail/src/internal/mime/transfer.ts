/** Undoes a content transfer encoding, forgiving what senders get wrong. */

/** Padding in the middle ends a run, as when encoded pieces were joined. */
export const fromBase64 = (text: string): Buffer =>
  Buffer.concat(text.split(/=+/).map((run) => Buffer.from(run, "base64")))

/** An `=` that starts no escape stays as it is. */
export const fromQuotedPrintable = (text: string): Buffer =>
  Buffer.from(
    text.replace(/=(?:([0-9A-Fa-f]{2})|[ \t]*(?:\r?\n|$))/g, (_, hex: string | undefined) =>
      hex === undefined ? "" : String.fromCharCode(Number.parseInt(hex, 16))
    ),
    "latin1"
  )

export const decodeBody = (body: Buffer, encoding: string | false): Buffer => {
  if (encoding === "base64") return fromBase64(body.toString("latin1"))
  return encoding === "quoted-printable" ? fromQuotedPrintable(body.toString("latin1")) : body
}

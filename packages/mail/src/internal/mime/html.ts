/** The plain text of an HTML body. */
import { compile } from "html-to-text"

const asWritten = { uppercase: false }

const convert = compile({
  wordwrap: false,
  limits: { maxDepth: 500, maxInputLength: Number.MAX_SAFE_INTEGER },
  selectors: [
    { selector: "a", options: { hideLinkHrefIfSameAsText: true } },
    ...["img", "head", "title", "style", "script"].map((selector) => ({ selector, format: "skip" })),
    ...["h1", "h2", "h3", "h4", "h5", "h6"].map((selector) => ({ selector, options: asWritten })),
    // Mail uses tables for layout, so cells read best as lines. Left inline, their words would run together.
    ...["tr", "td", "th"].map((selector) => ({
      selector,
      format: "block",
      options: { leadingLineBreaks: 1, trailingLineBreaks: 1 }
    }))
  ]
})

export const htmlToText = (html: string): string => convert(html).replace(/\n{3,}/g, "\n\n")

/** What a `<meta>` element says, for a part whose headers name no charset. */
export const declaredCharset = (html: Buffer): string | undefined =>
  /<meta[^>]+charset\s*=\s*["']?([\w:.-]+)/i.exec(html.toString("latin1", 0, 2048))?.[1]

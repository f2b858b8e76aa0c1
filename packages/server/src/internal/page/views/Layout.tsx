/** The document around every view, and its content security policy. Preact escapes all that goes in. */
import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import { createHash } from "node:crypto"
import type { ComponentChildren, VNode } from "preact"
import { renderToString } from "preact-render-to-string"
import type { Notice } from "../cookies.ts"
import { script } from "../script.ts"
import { styles } from "../styles.ts"
import { Icon, outlines } from "./icons.tsx"

const hashOf = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`

// There is no form-action: browsers apply it to every redirect of a sign-in, and those may lead to any tenant's host.
const policy = [
  "default-src 'none'",
  `style-src ${hashOf(styles)}`,
  `script-src ${hashOf(script)}`,
  "connect-src 'self'",
  "img-src data:",
  "base-uri 'self'",
  "frame-ancestors 'none'"
].join("; ")

const favicon = `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="${outlines.anchor}" fill="none" stroke="#3b74e6" stroke-width="2.2"/></svg>`
)}`

interface Props {
  readonly base: string
  readonly title: string
  readonly wide?: boolean
  readonly navigation?: ComponentChildren
  readonly notice?: Notice | undefined
  readonly children: ComponentChildren
}

export const Layout = ({ base, title, wide, navigation, notice, children }: Props): VNode => (
  <html lang="en">
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <base href={`${base}/`} />
      <title>{`${title} · Moorings`}</title>
      <link rel="icon" href={favicon} />
      <style dangerouslySetInnerHTML={{ __html: styles }} />
    </head>
    <body>
      <header class="bar">
        <div>
          <span class="brand">
            <Icon name="anchor" size={24} />
            Moorings
          </span>
          {navigation}
        </div>
      </header>
      <main class={wide ? undefined : "narrow"}>
        {notice && (
          <p class={`note ${notice.tone}`} role={notice.tone === "bad" ? "alert" : "status"}>
            {notice.text}
          </p>
        )}
        {children}
      </main>
      <script type="module" dangerouslySetInnerHTML={{ __html: script }} />
    </body>
  </html>
)

export const render = (view: VNode, status = 200): HttpServerResponse.HttpServerResponse =>
  HttpServerResponse.text(`<!doctype html>${renderToString(view)}`, {
    status,
    contentType: "text/html; charset=utf-8",
    headers: { "content-security-policy": policy }
  })

/** The pages a person sees while signing in: plain HTML forms that need no script. */
import * as Http from "../Http.ts"
import type { Provider, User } from "./Directory.ts"

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)

const STYLE = `
  body { font: 16px/1.5 system-ui, sans-serif; margin: 0; background: #f1f3f6; color: #1b1f24 }
  main { max-width: 28rem; margin: 8vh auto; padding: 2rem; background: #fff; border-radius: 12px;
    box-shadow: 0 2px 12px #0002; overflow-wrap: anywhere }
  h1 { font-size: 1.5rem; margin: .25rem 0 1rem }
  small, .brand { color: #525a66 }
  button, input[type=text] { font: inherit; padding: .6rem 1.2rem; border: 1px solid #8a929e; border-radius: 8px;
    background: #fff; color: inherit }
  button { cursor: pointer }
  button.main { background: #1558c0; border-color: #1558c0; color: #fff }
  button.account { display: block; width: 100%; margin: .5rem 0; text-align: left }
  button.account:hover { background: #eef3fc }
  fieldset { border: 0; padding: 0; margin: 0 0 1.5rem }
  label { display: block; padding: .4rem 0 }`

const page = (provider: Provider, title: string, content: string, status = 200): Http.Reply =>
  Http.html(
    `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<div class="brand">Simulated ${provider === "google" ? "Google" : "Microsoft"} sign-in</div>
<h1>${escapeHtml(title)}</h1>
${content}
</main>
</body>
</html>`,
    status
  )

export const notice = (provider: Provider, title: string, text: string, status = 200): Http.Reply =>
  page(provider, title, `<p>${escapeHtml(text)}</p>`, status)

const accountButton = (user: User): string =>
  `<button class="account" name="account" value="${user.subject}"><strong>${escapeHtml(user.name)}</strong><br>
${escapeHtml(user.email)} <small>${user.kind === "personal" ? "Personal" : "Work"} account</small></button>`

export const picker = (provider: Provider, attempt: string, users: ReadonlyArray<User>): Http.Reply =>
  page(
    provider,
    "Choose an account",
    `<form method="post" action="/signin/account">
<input type="hidden" name="attempt" value="${attempt}">
${users.map(accountButton).join("\n") || "<p>There are no accounts yet. Add one with POST /_sim/users.</p>"}
<button name="decision" value="deny">Cancel</button>
</form>`
  )

const scopeBox = (scope: string): string =>
  `<label><input type="checkbox" name="scope" value="${escapeHtml(scope)}" checked> ${escapeHtml(scope)}</label>`

export const consent = (
  attempt: string,
  user: User,
  app: string,
  scopes: ReadonlyArray<string>
): Http.Reply =>
  page(
    user.provider,
    `${app} wants access to your account`,
    `<form method="post" action="/signin/consent">
<input type="hidden" name="attempt" value="${attempt}">
<input type="hidden" name="account" value="${user.subject}">
<fieldset>
<legend>Choose what it may do as ${escapeHtml(user.email)}</legend>
${scopes.map(scopeBox).join("\n")}
</fieldset>
<button class="main" name="decision" value="allow">Allow</button>
<button name="decision" value="deny">Cancel</button>
</form>`
  )

export const deviceEntry = (provider: Provider): Http.Reply =>
  page(
    provider,
    "Enter the code shown on your device",
    `<form method="get">
<label>Code <input type="text" name="user_code" autocomplete="off" required autofocus></label>
<button class="main">Next</button>
</form>`
  )

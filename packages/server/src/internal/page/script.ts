/** The page works without this. It keeps the parts marked `data-live` fresh, and shows that a request is under way. */
export const script = `
const offline = document.getElementById("offline")
const source = document.querySelector("[data-source]")
const shown = new Map([...document.querySelectorAll("[data-live]")].map((part) => [part.id, part.outerHTML]))

const replace = (part, fresh) => {
  if (shown.get(part.id) === fresh.outerHTML || part.querySelector("details[open]")) return

  const controls = (element) => [...element.querySelectorAll("a, button, summary")]
  const focused = controls(part).indexOf(document.activeElement)
  shown.set(part.id, fresh.outerHTML)
  part.replaceWith(fresh)
  controls(fresh)[focused]?.focus({ preventScroll: true })
}

const refresh = async () => {
  if (!document.hidden) {
    try {
      const reply = await fetch(source.dataset.source, { redirect: "manual" })
      if (reply.status === 401 || reply.status === 403 || reply.type === "opaqueredirect") return location.reload()
      if (!reply.ok) throw new Error(reply.statusText)

      const latest = new DOMParser().parseFromString(await reply.text(), "text/html")
      for (const fresh of latest.querySelectorAll("[data-live]")) {
        const part = document.getElementById(fresh.id)
        if (part) replace(part, fresh)
      }
      offline.hidden = true
    } catch {
      offline.hidden = false
    }
  }
  schedule()
}

const schedule = () => setTimeout(refresh, document.querySelector("[data-running]") ? 1000 : 5000)
if (source) schedule()

const closeMenus = (except) => {
  for (const menu of document.querySelectorAll("details.menu[open]")) if (!menu.contains(except)) menu.open = false
}

addEventListener("click", ({ target, ctrlKey, metaKey }) => {
  closeMenus(target)
  if (!ctrlKey && !metaKey) target.closest("a.button")?.setAttribute("aria-busy", "true")
})
addEventListener("keydown", ({ key, target }) => {
  if (key !== "Escape") return
  target.closest("details.menu")?.querySelector("summary").focus()
  closeMenus(null)
})
addEventListener("submit", (event) => {
  if (event.target.querySelector("[aria-busy]")) event.preventDefault()
  else event.submitter?.setAttribute("aria-busy", "true")
})
addEventListener("pageshow", () => {
  for (const control of document.querySelectorAll("[aria-busy]")) control.removeAttribute("aria-busy")
})
`

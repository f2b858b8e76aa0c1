/** A simulator in this process, whose state is the requests that made it. They can be sent again to a later one. */
import type { LoggedRequest, Simulator } from "@moorings/simulator/Simulator"
import * as Schema from "effect/Schema"
import type { Step } from "./Fixture.ts"

const Reply = Schema.parseJson(
  Schema.partial(Schema.Struct({ id: Schema.String, driveId: Schema.String, accessToken: Schema.String }))
)
const NewUser = Schema.Struct({ email: Schema.String, provider: Schema.String })

export class Providers {
  readonly simulator: Simulator
  readonly steps: Array<Step> = []
  private readonly users = new Map<string, { readonly provider: string; readonly token: string }>()

  constructor(simulator: Simulator) {
    this.simulator = simulator
  }

  providerOf(email: string): string | undefined {
    return this.users.get(email)?.provider
  }

  /** `request` is a method and a path. */
  async ask(as: string | undefined, request: string, body?: unknown): Promise<string> {
    const [method = "", path = ""] = request.split(" ")
    const isText = typeof body === "string"
    const response = await fetch(this.simulator.url + path, {
      method,
      headers: {
        ...(as !== undefined && { authorization: `Bearer ${this.users.get(as)?.token}` }),
        "content-type": isText ? "text/plain" : "application/json",
        prefer: "Include-Feature=AddToOneDrive"
      },
      ...(body !== undefined && { body: isText ? body : JSON.stringify(body) })
    })

    const text = await response.text()
    if (!response.ok) throw new Error(`${request}: ${response.status} ${text}`)
    return text
  }

  /** The simulator's clock stands at the step's time meanwhile, so that what it makes has the same dates. */
  private async send({ at, as, request, body }: Step): Promise<string | undefined> {
    const now = Date.now.bind(Date)
    Date.now = () => at
    const text = await this.ask(as, request, body).finally(() => (Date.now = now))
    const { id, driveId, accessToken } = Schema.decodeSync(Reply)(text || "{}")

    if (accessToken !== undefined) {
      const { email, provider } = Schema.decodeUnknownSync(NewUser)(body)
      this.users.set(email, { provider, token: accessToken })
    }
    return id ?? driveId
  }

  /** Makes a change, records it, and gives the id of what it made. */
  async change(as: string | undefined, request: string, body?: unknown): Promise<string> {
    const step = { at: Date.now(), as, request, body }
    const gave = await this.send(step)
    this.steps.push({ ...step, gave })
    return gave ?? ""
  }

  async replay(steps: ReadonlyArray<Step>): Promise<void> {
    for (const step of steps) {
      const gave = await this.send(step)
      if (step.gave !== undefined && gave !== step.gave) {
        throw new Error(
          `${step.request} gave the id ${gave}, and a release's data holds ${step.gave}. With no switch set, the simulator must keep its ids.`
        )
      }
    }
  }

  /** What Moorings has asked since the last call, batch parts included. */
  async takeRequests(): Promise<ReadonlyArray<LoggedRequest>> {
    const requests = await this.simulator.requests()
    await this.simulator.clearRequests()
    return requests.flatMap((request) => request.parts ?? [request])
  }
}

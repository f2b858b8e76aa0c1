import { describe, expect, it } from "vitest"
import { microsoftUser, oneDrive, pluck } from "./Harness.ts"

describe("batches and throttling", () => {
  const gets = (count: number, url = "/me/drive") => ({
    requests: Array.from({ length: count }, (_, index) => ({ id: String(index), method: "GET", url }))
  })

  it("answers each part alone (M61)", async () => {
    const { simulator, ...ana } = await oneDrive()
    await simulator.addFault({ path: "/me/drive$", status: 503, times: 1 })
    await simulator.setSwitches({ M61: true })
    const requests = [...gets(2).requests, { id: "2", method: "GET", url: "/me", dependsOn: ["0"] }]

    expect(pluck((await ana.app.post("/$batch", { requests })).json.responses, "status")).toEqual([
      424, 200, 503
    ])
    expect((await simulator.requests())[0].parts).toHaveLength(2)
    expect((await ana.app.post("/$batch", gets(21))).status).toBe(400)
  })

  it("allows a tenant 1,250 units a minute (M57–M59, M79)", async () => {
    const { simulator, ...ana } = await oneDrive("business")
    const jane = await microsoftUser(simulator, "jane@example.com", "business")
    const stranger = await microsoftUser(simulator, "eve@other.example", "business")
    await simulator.setSwitches({ quotas: true, quotaWindowMs: 3_600_000 })

    const statuses = []
    for (let batch = 0; batch < 32; batch++) {
      statuses.push(
        ...pluck(
          (await ana.app.post("/$batch", gets(20, "/me/drive/root/children"))).json.responses,
          "status"
        )
      )
    }
    expect(statuses.indexOf(429)).toBe(625)
    expect(Number((await jane.app.get("/me/drive")).headers.get("retry-after"))).toBeGreaterThan(0)
    expect([(await ana.admin.get("/me/drive")).status, (await stranger.app.get("/me/drive")).status]).toEqual(
      [200, 200]
    )

    await simulator.setSwitches({ M79: true })
    expect((await ana.app.get("/me/drive")).status).toBe(509)

    await simulator.setSwitches({ M57: true })
    expect((await ana.app.get("/me/drive")).status).toBe(503)
  })
})

import { expect, it } from "vitest"
import { batchDecoder } from "../../src/internal/gmail/multipart.ts"

it("G53: a batch reply decodes alike however it is cut into chunks", () => {
  const part = (id: string, head: string, body: string) =>
    `--B\r\nContent-Type: application/http\r\nContent-ID: <response-${id}>\r\n\r\nHTTP/1.1 ${head}\r\n\r\n${body}\r\n`
  const reply = Buffer.from(
    `${part("b", "429 Too Many\r\nRetry-After: 7", "{}")}${part("a", "200 OK", '"é"')}--B--\r\n`
  )

  for (let size = 1; size <= reply.length; size++) {
    const decode = batchDecoder("B")
    const chunks = Array.from({ length: Math.ceil(reply.length / size) }, (_, n) =>
      reply.subarray(n * size, (n + 1) * size)
    )

    expect(
      chunks.flatMap((chunk) => decode(chunk)).map((each) => ({ ...each, body: JSON.parse(each.body) }))
    ).toEqual([
      { id: "b", status: 429, retryAfter: "7", body: {} },
      { id: "a", status: 200, retryAfter: undefined, body: "é" }
    ])
  }
})

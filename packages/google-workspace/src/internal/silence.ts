/** The deadline of every wait on Google: for a reply to begin, and for each further piece of it. */

const silenceMillis = 90_000

/** Aborts the request when the time is up. `bytesSent` buys a slow line the time to send them, at 8 KB a second. */
export const unlessSilent = <A>(abort: AbortController, waiting: Promise<A>, bytesSent = 0): Promise<A> =>
  new Promise((resolve, reject) => {
    const millis = silenceMillis + bytesSent / 8
    const timer = setTimeout(() => {
      reject(new Error(`no answer for ${Math.round(millis / 1000)} seconds`))
      abort.abort()
    }, millis)

    void waiting.then(resolve, reject).finally(() => clearTimeout(timer))
  })

/** For a request that has no signal, and so no deadline of its own. */
export const withDeadline =
  (send: typeof fetch): typeof fetch =>
  async (input, init) => {
    if (init?.signal) return send(input, init)

    const abort = new AbortController()
    const body = init?.body
    const bytesSent = typeof body === "string" || body instanceof Uint8Array ? body.length : 0
    const response = await unlessSilent(abort, send(input, { ...init, signal: abort.signal }), bytesSent)
    if (response.body === null) return response

    const reader: ReadableStreamDefaultReader<unknown> = response.body.getReader()
    const watched = new ReadableStream<Uint8Array>({
      pull: async (controller) => {
        const { value } = await unlessSilent(abort, reader.read())
        return value instanceof Uint8Array ? controller.enqueue(value) : controller.close()
      },
      cancel: (reason) => reader.cancel(reason)
    })
    return new Response(watched, response)
  }

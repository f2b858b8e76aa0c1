/** The page's pictures. Each stands beside words that say the same, so readers skip them. */
import type { ProviderId } from "@moorings/domain/Ids"
import type { VNode } from "preact"

export const outlines = {
  anchor:
    "M12 8v13M12 8a2.5 2.5 0 1 0 0-5 2.5 2.5 0 0 0 0 5ZM8.5 11.5h7M4 14a8 7 0 0 0 16 0M2.5 15.5 4 14l2 1M21.5 15.5 20 14l-2 1",
  mail: "M5 5h14a2 2 0 0 1 2 2v10a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V7a2 2 0 0 1 2-2ZM3.5 7.5 12 13l8.5-5.5",
  folder: "M3 7a2 2 0 0 1 2-2h4l2 2.5h8a2 2 0 0 1 2 2V17a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2Z",
  file: "M14 3H7a2 2 0 0 0-2 2v14a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2V8Zm0 0v5h5",
  chevron: "m7 10 5 5 5-5"
}

export const Icon = ({ name, size = 20 }: { name: keyof typeof outlines; size?: number }): VNode => (
  <svg width={size} height={size} viewBox="0 0 24 24" aria-hidden="true">
    <path
      d={outlines[name]}
      fill="none"
      stroke="currentColor"
      stroke-width="1.75"
      stroke-linecap="round"
      stroke-linejoin="round"
    />
  </svg>
)

export const ProviderIcon = ({ providerId }: { providerId: ProviderId }): VNode => (
  <svg width="18" height="18" viewBox="0 0 24 24" aria-hidden="true">
    {providerId === "google" ? (
      <g fill="none" stroke-width="4.4">
        <path stroke="#ea4335" d="M18.6 5.2A9.5 9.5 0 0 0 3.5 7.7" />
        <path stroke="#fbbc05" d="M3.5 7.7a9.5 9.5 0 0 0 0 8.6" />
        <path stroke="#34a853" d="M3.5 16.3a9.5 9.5 0 0 0 14.7 2.9" />
        <path stroke="#4285f4" d="M18.2 19.2a9.5 9.5 0 0 0 3.3-7H12" />
      </g>
    ) : (
      <g>
        <path fill="#f25022" d="M1 1h10.5v10.5H1z" />
        <path fill="#7fba00" d="M12.5 1H23v10.5H12.5z" />
        <path fill="#00a4ef" d="M1 12.5h10.5V23H1z" />
        <path fill="#ffb900" d="M12.5 12.5H23V23H12.5z" />
      </g>
    )}
  </svg>
)

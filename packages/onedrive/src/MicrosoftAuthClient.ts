/** Its home is `@moorings/microsoft`. */
export { accessToken, graphClient } from "@moorings/microsoft/MicrosoftAuthClient"

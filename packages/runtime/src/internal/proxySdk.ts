/** https-proxy-agent, to be imported on demand. A bundler loses a CommonJS package's names without this step. */
export { HttpsProxyAgent } from "https-proxy-agent"

export { serve, type ServerOptions } from "./server.ts";
export type { Host, Project } from "./workspace.ts";

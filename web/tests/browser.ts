import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const ROOT = resolve(import.meta.dirname, "../..");
export const PAGE_FILE = resolve(ROOT, "web/dist/gasworks.html");
export const PAGE_URL = pathToFileURL(PAGE_FILE).href;

/** `CHROMIUM` names the browser. Without it, Playwright looks for its own. */
export const LAUNCH_OPTIONS = { executablePath: process.env.CHROMIUM };

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { defineConfig, type Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

/** No address can be reached, and no script runs but the page's own, which is known by its hash. */
function policy(script: string): string {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** Puts the packed engine and the security policy into the page, once all else is in it. */
function finishPage(): Plugin {
  return {
    name: "finish-page",
    enforce: "post",
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const page = bundle["index.html"];
        if (page?.type !== "asset") return this.error("There is no page.");
        const html = String(page.source);
        const script = /<script type="module"[^>]*>(.*?)<\/script>/s.exec(html)?.[1];
        if (!script) return this.error("The page has no script.");
        const engine = gzipSync(readFileSync("generated/engine_bg.wasm"), { level: 9 }).toString("base64");
        const source = html
          .replace('content="POLICY"', `content="${policy(script)}"`)
          .replace(">ENGINE</script>", `>${engine}</script>`);
        delete bundle["index.html"];
        this.emitFile({ type: "asset", fileName: "gasworks.html", source });
      },
    },
  };
}

export default defineConfig({
  plugins: [viteSingleFile(), finishPage()],
  build: { target: "es2023", modulePreload: false, reportCompressedSize: false },
});

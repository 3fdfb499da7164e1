/** Shows a page that the engine has written. The engine has escaped all the user's text in it. */

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";

/** The report's own rules, made to hold within `.report` alone. */
const rules = document.head.insertBefore(
  document.createElement("style"),
  document.head.querySelector("style"),
);

/** Stands for all that is not a section. */
export const HEADER = "header";

interface ReportProps {
  html: string;
  /** The headings of the sections to show; by default all of them. */
  only?: readonly string[];
}

export function Report({ html, only }: ReportProps) {
  const frame = useRef<HTMLDivElement>(null);
  const parts = useMemo(() => {
    const page = new DOMParser().parseFromString(html, "text/html");
    rules.textContent ||= `.report { ${page.querySelector("style")?.textContent} }`;
    const all = [...page.querySelectorAll<HTMLElement>("body > *")];
    for (const part of all) {
      part.dataset.section = part.querySelector("h2")?.textContent ?? HEADER;
      part.removeAttribute("id");
    }
    // A tile shows one line of its remark, and the rest under the pointer.
    for (const tile of page.querySelectorAll<HTMLElement>("[data-path]")) {
      tile.title = [tile.dataset.path, tile.querySelector(".remark")?.textContent].filter(Boolean).join(": ");
    }
    // The links of the report would change the address, which may be a scenario's link.
    for (const link of page.querySelectorAll("nav a")) link.replaceWith(jumpButton(link.textContent, all));
    return all.filter(({ dataset }) => only?.includes(dataset.section ?? "") ?? true);
  }, [html, only]);
  useLayoutEffect(() => frame.current?.replaceChildren(...parts), [parts]);
  return <div class="report" ref={frame} />;
}

function jumpButton(heading: string, sections: readonly HTMLElement[]): HTMLButtonElement {
  const button = Object.assign(document.createElement("button"), {
    className: "quiet",
    textContent: heading,
  });
  button.addEventListener("click", () => {
    const section = sections.find(({ dataset }) => dataset.section === heading);
    section?.setAttribute("tabindex", "-1");
    section?.focus({ preventScroll: true });
    section?.scrollIntoView();
  });
  return button;
}

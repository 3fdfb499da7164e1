/** Shows a page that the engine has written. The engine has escaped all the user's text in it. */

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";

/** The report's own rules, made to hold within `.report` alone. */
const rules = document.head.insertBefore(
  document.createElement("style"),
  document.head.querySelector("style"),
);

interface ReportProps {
  html: string;
  /** The headings of the sections to show; by default all of them, under the report's header. */
  only?: readonly string[];
}

export function Report({ html, only }: ReportProps) {
  const frame = useRef<HTMLDivElement>(null);
  const parts = useMemo(() => {
    const page = new DOMParser().parseFromString(html, "text/html");
    rules.textContent ||= `.report { ${page.querySelector("style")?.textContent} }`;
    const sections = [...page.querySelectorAll<HTMLElement>("body > section")];
    for (const section of sections) {
      section.dataset.section = section.querySelector("h2")?.textContent ?? "";
      section.removeAttribute("id");
    }
    // The links of the report would change the address, which may be a scenario's link.
    for (const link of page.querySelectorAll("nav a"))
      link.replaceWith(jumpButton(link.textContent, sections));
    return only
      ? sections.filter(({ dataset }) => only.includes(dataset.section ?? ""))
      : [...page.body.children];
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

/** The bar at the top: the two tools, the examples, and what can be taken away. */

import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { examples } from "../engine/local";
import { FileButton, Select, Tabs } from "../form/controls";
import { saveResult, saveScenario, shareLink } from "../state/downloads";
import { takeFiles } from "../state/intake";
import { solution } from "../state/solution";
import { view } from "../state/view";
import { open, reportOptions, scenarioName, scenarioOf } from "../state/workspace";

const VIEWS = [
  ["scenario", "Scenario"],
  ["calculator", "Gas calculator"],
] as const;
const UNIT_SYSTEMS = [
  { value: "metric", label: "Metric units" },
  { value: "us", label: "US units" },
];
const BLANK = { name: "station.toml", text: 'title = "New station"\ngas = "kangan"\n\n[inlet]\n' };

function Menu({
  label,
  look,
  children,
}: {
  label: string;
  look: string;
  children: (id: string) => ComponentChildren;
}) {
  const id = useId();
  return (
    <>
      <button type="button" class="opener" popovertarget={id}>
        {label}
      </button>
      <div id={id} class={`menu ${look}`} popover="auto">
        {children(id)}
      </div>
    </>
  );
}

interface MenuItemProps {
  menu: string;
  title: string;
  detail: string;
  onClick(): void;
  isDisabled?: boolean;
}

function MenuItem({ menu, title, detail, onClick, isDisabled = false }: MenuItemProps) {
  return (
    <button
      type="button"
      popovertarget={menu}
      popovertargetaction="hide"
      disabled={isDisabled}
      onClick={onClick}
    >
      {title} <small>{detail}</small>
    </button>
  );
}

function Examples() {
  return (
    <Menu label="Examples" look="examples">
      {(menu) =>
        examples.map((example) => (
          <MenuItem
            key={example.name}
            menu={menu}
            title={example.title}
            detail={example.name}
            onClick={() => open(scenarioOf(example))}
          />
        ))
      }
    </Menu>
  );
}

function Downloads() {
  const isSolved = solution.status.value === "done";
  const files = [
    ["Report", "report.html"],
    ["Excel workbook", "results.xlsx"],
    ["Cases", "cases.csv"],
    ...(solution.answer.value?.tables ?? []).map((name) => ["Table of the study", `${name}.csv`] as const),
    ["All results, in SI", "results.json"],
  ] as const;
  return (
    <Menu label="Download" look="downloads">
      {(menu) => (
        <>
          <MenuItem menu={menu} title="Scenario" detail={scenarioName.value} onClick={saveScenario} />
          {files.map(([title, file]) => (
            <MenuItem
              key={file}
              menu={menu}
              title={title}
              detail={file}
              isDisabled={!isSolved}
              onClick={() => saveResult(file)}
            />
          ))}
          <label>
            <input
              type="checkbox"
              checked={reportOptions.value.decimal_comma}
              onChange={({ currentTarget }) => {
                reportOptions.value = { ...reportOptions.value, decimal_comma: currentTarget.checked };
              }}
            />
            Decimal commas in CSV files
          </label>
        </>
      )}
    </Menu>
  );
}

export function Toolbar() {
  const isScenario = view.value === "scenario";
  const setUnits = (chosen: string) => {
    reportOptions.value = {
      ...reportOptions.value,
      units: chosen === "metric" || chosen === "us" ? chosen : null,
    };
  };
  const setView = (chosen: typeof view.value) => {
    view.value = chosen;
  };
  return (
    <header class="toolbar">
      <span class="brand">gasworks</span>
      <Tabs look="tabs" label="Tool" value={view.value} choices={VIEWS} onChange={setView} />
      <div class="actions">
        {isScenario && (
          <>
            <button type="button" onClick={() => open(BLANK)}>
              New
            </button>
            <Examples />
            <FileButton onFiles={takeFiles} isMultiple>
              Open…
            </FileButton>
            <Downloads />
            <button type="button" onClick={shareLink}>
              Copy link
            </button>
          </>
        )}
        <Select
          label="Units of the results"
          value={reportOptions.value.units ?? ""}
          empty={isScenario ? "Units as typed" : "Default units"}
          choices={UNIT_SYSTEMS}
          onChange={setUnits}
        />
      </div>
    </header>
  );
}

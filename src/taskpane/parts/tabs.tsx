import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Tab } from "../state";

interface TabListProps {
  tabs: readonly { id: Tab; label: string; count?: number }[];
  selected: Tab;
  onSelect(tab: Tab): void;
}

export function TabList({ tabs, selected, onSelect }: TabListProps): JSX.Element {
  const moveByKey = (event: KeyboardEvent): void => {
    const at = tabs.findIndex(({ id }) => id === selected);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const { id } = tabs.at(to)!;
    onSelect(id);
    document.getElementById(`rk-tab-${id}`)?.focus();
  };
  return (
    <div class="rk-tabs" role="tablist" aria-label="Tools" onKeyDown={moveByKey}>
      {tabs.map(({ id, label, count }) => (
        <button
          key={id}
          type="button"
          role="tab"
          id={`rk-tab-${id}`}
          aria-controls={`rk-panel-${id}`}
          aria-selected={id === selected}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {label}
          {!!count && (
            <span class="rk-badge">
              {count}
              <span class="rk-hidden"> running</span>
            </span>
          )}
        </button>
      ))}
    </div>
  );
}

/** A view starts work only when first shown, and then keeps its place while hidden. */
export function TabPanel({
  id,
  selected,
  children,
}: {
  id: Tab;
  selected: Tab;
  children: ComponentChildren;
}): JSX.Element {
  const seen = useRef(false);
  seen.current ||= id === selected;
  return (
    <div
      class="rk-panel"
      role="tabpanel"
      id={`rk-panel-${id}`}
      aria-labelledby={`rk-tab-${id}`}
      hidden={id !== selected}
    >
      {seen.current && children}
    </div>
  );
}

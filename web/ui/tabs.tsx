import { useId, type HTMLAttributes, type JSX, type KeyboardEvent, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';

export interface Tab<Name extends string> {
  name: Name;
  label: ReactNode;
  content: ReactNode;
}

interface Choice<Name extends string> {
  label: string;
  chosen: Name;
  onChoose: (name: Name) => void;
}

/** The attributes of the panel that the `TabList` with this id controls. */
export function tabPanel(id: string, chosen: string): HTMLAttributes<HTMLElement> {
  return { id, role: 'tabpanel', 'aria-labelledby': `${id}-${chosen}` };
}

/** The arrow keys, Home and End move between tabs. */
export function TabList<Name extends string>({
  id,
  label,
  tabs,
  chosen,
  onChoose,
}: Choice<Name> & { id: string; tabs: Omit<Tab<Name>, 'content'>[] }): JSX.Element {
  const index = Math.max(
    0,
    tabs.findIndex(({ name }) => name === chosen),
  );

  function move(event: KeyboardEvent): void {
    const { key } = event;
    const places: Record<string, number> = {
      ArrowRight: (index + 1) % tabs.length,
      ArrowLeft: index - 1,
      Home: 0,
      End: -1,
    };
    const next = places[key] === undefined ? undefined : tabs.at(places[key]);
    // With Alt, an arrow is the browser's Back or Forward.
    if (next && !event.altKey) {
      // Home and End would also scroll the tabs out of sight.
      event.preventDefault();
      onChoose(next.name);
      document.getElementById(`${id}-${next.name}`)?.focus();
    }
  }

  return (
    <div className="tabs" role="tablist" aria-label={label} onKeyDown={move}>
      {tabs.map((tab, place) => (
        <button
          key={tab.name}
          type="button"
          role="tab"
          id={`${id}-${tab.name}`}
          aria-selected={place === index}
          aria-controls={id}
          tabIndex={place === index ? 0 : -1}
          onClick={() => onChoose(tab.name)}
        >
          {tab.label}
        </button>
      ))}
    </div>
  );
}

/** Only the chosen tab's content is rendered. */
export function Tabs<Name extends string>({
  tabs,
  ...choice
}: Choice<Name> & { tabs: Tab<Name>[] }): JSX.Element {
  const id = useId();
  const open = tabs.find(({ name }) => name === choice.chosen) ?? tabs[0];
  return (
    <div className="stack">
      <TabList id={id} tabs={tabs} {...choice} />
      <div key={open?.name} className="stack" {...tabPanel(id, open?.name ?? '')}>
        {open?.content}
      </div>
    </div>
  );
}

/** Tabs that are links. The current one is the longest whose path begins the address. */
export function LinkTabs({
  label,
  links,
}: {
  label: string;
  links: { href: string; label: string }[];
}): JSX.Element {
  const [path] = useLocation();
  const [current] = links
    .filter(({ href }) => `${path}/`.startsWith(`${href}/`))
    .toSorted((left, right) => right.href.length - left.href.length);
  return (
    <nav className="tabs" aria-label={label}>
      {links.map((link) => (
        <Link key={link.href} href={link.href} aria-current={link === current ? 'page' : undefined}>
          {link.label}
        </Link>
      ))}
    </nav>
  );
}

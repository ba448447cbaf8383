import { h, type VNode } from 'preact';
import { now } from '../platform/natives.js';
import type { Group } from '../report/group.js';
import { Button } from './controls.js';
import { countOf, KINDS, type Kind } from './kinds.js';
import { isNew, type Listing, selecting } from './listing.js';
import type { State, View } from './state.js';

/** `counted` are the groups that the chips count: those that would be rows if every chip were on. */
export function Filters({
  groups,
  state,
  update,
  found,
  current,
  earlier,
  counted,
}: View & Listing & { counted: Group[] }): VNode {
  const { search, hiddenKinds, showsMuted } = state;
  const filter = (change: Partial<State>): void =>
    update({ ...selecting(state.selected), showsEarlier: undefined, ...change });
  const narrow = (change: Partial<State>): void => filter({ lookedAt: now(), ...change });
  const listed = new Set([...current, ...earlier].map(({ key }) => key));
  const hidden = groups.filter(({ key, lead }) => !listed.has(key) && (showsMuted || !lead.muted));
  const unseen = hidden.filter((group) => isNew(group, state.lookedAt)).length;

  function chip(kind: Kind): VNode {
    const count = countOf(counted, kind);
    const isLevel = kind !== 'caught';
    const name = isLevel ? `${kind}s` : kind;
    return (
      <Button
        key={kind}
        class={`dot ${kind}`}
        title={`Show ${name}`}
        aria-label={`${count} ${name}`}
        aria-pressed={!hiddenKinds.includes(kind)}
        onClick={() =>
          narrow({ hiddenKinds: KINDS.filter((other) => hiddenKinds.includes(other) !== (other === kind)) })
        }
      >
        {isLevel ? count : `${count} ${name}`}
      </Button>
    );
  }

  return (
    <div class="filters">
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        value={search}
        onInput={(event) => narrow({ search: event.currentTarget.value, neighbour: undefined })}
      />
      {KINDS.filter((kind) => kind !== 'caught' || groups.some(({ lead }) => lead.caught)).map(chip)}
      <Button aria-pressed={showsMuted} onClick={() => filter({ showsMuted: !showsMuted })}>
        {found.filter(({ lead }) => lead.muted).length} muted
      </Button>
      {!!(search || hiddenKinds.length) && (
        <p>
          <span role="status" class={unseen ? 'dot new' : 'quiet'}>
            {`${hidden.length} hidden${unseen ? `, ${unseen} new` : ''}`}
          </span>
          <Button onClick={() => filter({ search: '', hiddenKinds: [] })}>Reset filters</Button>
        </p>
      )}
    </div>
  );
}

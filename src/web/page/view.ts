import type { Change, Finding, Run, SpecData, Step } from '../../report/html/page-data.js';

/** The reader's choices, which outlast a change of trace. */
export interface Preferences {
  /** Names of tables. */
  readonly hidden: Set<string>;
  /** Names of cells that have a row in the timeline. */
  readonly followed: Set<string>;
  folding: boolean;
  /** The pictures take the room of the state and the source. */
  enlarged: boolean;
}

export function defaultPreferences(): Preferences {
  return { hidden: new Set(), followed: new Set(), folding: true, enlarged: false };
}

/** What the panes share. */
export interface View {
  readonly spec: SpecData;
  readonly run: Run;
  readonly preferences: Preferences;
  /** Why the last frame matters. */
  readonly finding?: Finding;
  readonly go: (frame: number) => void;
  /** To be called after a change to the preferences. */
  readonly refresh: () => void;
}

export interface Pane {
  readonly element: HTMLElement;
  readonly show: (frame: number) => void;
  /** Takes up a change to the preferences. `show` follows. */
  readonly rebuild?: () => void;
}

export function toggle(set: Set<string>, name: string): void {
  if (!set.delete(name)) set.add(name);
}

export function visibleChanges(step: Step, { hidden }: Preferences): Change[] {
  return step.changes.filter(({ table }) => !hidden.has(table));
}

export function isPrivate(run: Run, change: Change): boolean {
  return run.tables.some(({ name, kind }) => kind === 'private' && name === change.table);
}

/** Whether the step to a frame changes something in sight that other processes can see. */
export function writesShared({ run, preferences }: Pick<View, 'run' | 'preferences'>, frame: number): boolean {
  const { step } = run.frames[frame];
  return step !== undefined && visibleChanges(step, preferences).some((change) => !isPrivate(run, change));
}

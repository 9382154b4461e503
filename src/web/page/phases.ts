import type { Run } from '../../report/html/page-data.js';

/**
 * The marks that come and go with one process's steps alone, such as "scan" and "sweep", name the phases of its work.
 * For each lane that has several, this gives its phase in each frame, or '' where it is between two.
 */
export function phasesOf({ frames, drawings }: Pick<Run, 'frames' | 'drawings'>): Map<number, string[]> {
  const present = frames.map(
    (frame) => new Set(frame.drawings.flatMap((drawing) => drawings[drawing].marks.map(({ label }) => label))),
  );
  const switchedBy = new Map<string, Set<number>>();
  for (const [frame, { step }] of frames.entries()) {
    if (!step) continue;
    const [before, now] = [present[frame - 1], present[frame]];
    for (const label of [...before, ...now].filter((each) => before.has(each) !== now.has(each))) {
      switchedBy.set(label, (switchedBy.get(label) ?? new Set<number>()).add(step.lane));
    }
  }
  const owned = new Map<number, string[]>();
  for (const [label, [lane, ...others]] of switchedBy) {
    if (others.length === 0) owned.set(lane, [...(owned.get(lane) ?? []), label]);
  }
  return new Map(
    [...owned]
      .filter(([, labels]) => labels.length > 1)
      .map(([lane, labels]) => [lane, present.map((marks) => labels.filter((label) => marks.has(label)).join(', '))]),
  );
}

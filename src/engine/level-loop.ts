import type { Crew, LevelReport } from './crew/crew.js';
import type { ThreadCrew } from './crew/thread-crew.js';
import type { Monitor } from './monitor.js';
import type { Position } from './position.js';
import type { Ending, Figures, Hit, Progress, SearchOptions } from './search-types.js';

export interface Outcome extends Figures {
  readonly expandedDepth: number;
  readonly hits: ReadonlyMap<number, Hit>;
}

const NOWHERE: Position = { depth: 0, width: 0, states: 0, transitions: 0, hits: [] };

/**
 * The search itself: level after level, until there is a reason to stop. Decisions are taken only between levels,
 * which is why they do not depend on who does the work, or in what order.
 */
export class LevelLoop {
  /** The work done past `position`. */
  private beyond?: LevelReport;
  /** That work covers a whole level, but a limit keeps the search from standing on it. */
  private isAtLimit = false;
  private diskBytes = 0;

  /** `position` is absent until the initial states are stored. */
  constructor(
    private readonly options: SearchOptions,
    private readonly monitor: Monitor,
    public position?: Position,
  ) {}

  /** What is known, whether the search has ended or was broken off. */
  get outcome(): Outcome {
    const { maxStates = Infinity, maxDepth = Infinity } = this.options;
    const { position: { depth, width, ...settled } = NOWHERE, beyond } = this;
    const found = depth >= maxDepth && this.position ? settled.states : (beyond?.states ?? settled.states);
    const states = Math.min(found, maxStates);
    // In a level that was broken off, a hit on a step might yet have been beaten by one in a state.
    const late = (beyond?.hits ?? []).filter((hit) => this.isAtLimit || !hit.onStep);
    const hits = [...settled.hits, ...late].filter((hit) => hit.steps <= maxDepth);
    return {
      states,
      transitions: settled.transitions + (beyond?.transitions ?? 0),
      depth: Math.max(0, depth - Number(width === 0) + Number(states > settled.states)),
      expandedDepth: this.isAtLimit ? depth : depth - 1,
      hits: byCheck(hits),
    };
  }

  async seed(crew: ThreadCrew): Promise<void> {
    const { maxStates = Infinity } = this.options;
    const report = (states: number): LevelReport => ({ expanded: 0, transitions: 0, hits: [], states, diskBytes: 0 });
    const { states, fired } = await crew.seed(maxStates, (states) => this.poll(report(states)));
    const hits = [...new Set(fired)].map((check) => ({ check, steps: 0, onStep: false }));
    this.beyond = states > maxStates ? { ...report(states), hits } : undefined;
    if (!this.beyond) this.position = { depth: 0, width: states, states, transitions: 0, hits };
  }

  async run(crew: Crew, betweenLevels: (position: Position) => Promise<void> | undefined): Promise<Ending> {
    const { maxStates = Infinity, maxDepth = Infinity, shouldStop } = this.options;
    let hitsSeen = 0;
    while (this.position) {
      const { depth, width, states, transitions, hits } = this.position;
      // A checkpoint may lie past the limits of the run that resumes it.
      if (states > maxStates) break;
      if (depth - Number(width === 0) > maxDepth || hits.some((hit) => hit.steps > maxDepth)) return 'max-depth';
      if (width === 0) return 'complete';
      if (hits.length > hitsSeen && shouldStop?.(byCheck(hits))) return 'stopped';
      hitsSeen = hits.length;
      await betweenLevels(this.position);
      await this.watch();

      const isDeepest = depth === maxDepth;
      const order = { depth, retired: hits.map((hit) => hit.check), ceiling: isDeepest ? states : maxStates };
      const report = await crew.advance(order, (partial) => this.watch(partial));
      this.diskBytes = report.diskBytes;
      if (report.states > order.ceiling || (isDeepest && report.hits.some((hit) => hit.onStep))) {
        this.beyond = report;
        this.isAtLimit = true;
        return isDeepest ? 'max-depth' : 'max-states';
      }
      this.beyond = undefined;
      this.position = {
        depth: depth + 1,
        width: report.states - states,
        states: report.states,
        transitions: transitions + report.transitions,
        hits: report.hits.length > 0 ? [...hits, ...report.hits] : hits,
      };
    }
    return 'max-states';
  }

  private watch(report?: LevelReport): Promise<void> | undefined {
    this.poll(report);
    return this.monitor.breathe();
  }

  private poll(report?: LevelReport): void {
    this.beyond = report;
    this.diskBytes = report?.diskBytes ?? this.diskBytes;
    this.monitor.poll(() => this.progress());
  }

  private progress(): Omit<Progress, 'seconds' | 'memoryBytes'> {
    const { states, transitions, depth } = this.outcome;
    const settled = this.position ?? NOWHERE;
    const expanded = settled.states - settled.width + (this.beyond?.expanded ?? 0);
    return { states, transitions, depth, queued: states - expanded, diskBytes: this.diskBytes };
  }
}

function byCheck(hits: readonly Hit[]): Map<number, Hit> {
  return new Map(hits.map((hit) => [hit.check, hit]));
}

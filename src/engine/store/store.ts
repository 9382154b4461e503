import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { now } from '../clock.js';
import type { Model } from '../model.js';
import type { Position } from '../position.js';
import { StoreError, type StoreOptions } from '../search-types.js';
import type { ShareRecord } from '../shares/share.js';
import { syncDirectory, writeAtomically } from './atomic-file.js';
import { digest, formatCheckpoint, parseCheckpoint, type Checkpoint } from './checkpoint.js';
import { lock } from './lock.js';
import { ShareFile } from './share-file.js';

const CHECKPOINT_SECONDS = 30;

/** A locked directory with a checkpoint and the files of the shares. */
export class Store {
  readonly sharesDirectory: string;
  private readonly directory: string;
  private readonly checkpointPath: string;
  private readonly modelDigest: string;
  private readonly unlock: () => void;
  private lastWrite = now();

  constructor(
    private readonly options: StoreOptions,
    private readonly model: Model,
    fingerprints: boolean,
  ) {
    this.directory = resolve(options.directory);
    this.sharesDirectory = join(this.directory, 'shares');
    this.checkpointPath = join(this.directory, 'checkpoint');
    this.modelDigest = digest(JSON.stringify([options.identity, model.words, model.bits, model.checks, fingerprints]));
    this.unlock = this.using(() => {
      mkdirSync(this.sharesDirectory, { recursive: true });
      return lock(this.directory);
    });
  }

  get isCheckpointDue(): boolean {
    return now() - this.lastWrite >= 1000 * (this.options.checkpointSeconds ?? CHECKPOINT_SECONDS);
  }

  /** The checkpoint to go on from, with every file checked, if there is one. */
  async read(): Promise<Checkpoint | undefined> {
    if (!existsSync(this.checkpointPath)) return undefined;
    const text = this.using(() => readFileSync(this.checkpointPath, 'utf8'));
    const checkpoint = parseCheckpoint(text, this.checkpointPath);
    if (checkpoint.model !== this.modelDigest) {
      const message = `The checkpoint in ${this.directory} is of another spec, or of other constants or options.`;
      throw new StoreError('other-model', `${message} Name another directory, or delete that one.`);
    }
    if (!this.options.resume) {
      const message = `The store ${this.directory} already holds a checkpoint.`;
      throw new StoreError('occupied', `${message} Add --resume to go on from it, or name another directory.`);
    }
    for (const [number, record] of checkpoint.shares.entries()) {
      const file = new ShareFile(this.sharesDirectory, number, this.model.words, record);
      try {
        this.using(() => file.verify());
      } finally {
        file.close();
      }
      await setImmediate();
    }
    return checkpoint;
  }

  write(position: Position, shares: readonly ShareRecord[]): void {
    const text = formatCheckpoint({ model: this.modelDigest, position, shares });
    syncDirectory(this.sharesDirectory);
    writeAtomically(this.checkpointPath, (descriptor) => writeFileSync(descriptor, text));
    syncDirectory(this.directory);
    this.lastWrite = now();
  }

  close(): void {
    this.unlock();
  }

  private using<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      const { syscall, message } = error as NodeJS.ErrnoException;
      throw syscall ? new StoreError('unusable', `The store ${this.directory} cannot be used: ${message}.`) : error;
    }
  }
}

import { runShareJob } from '../cluster/run-share-job.js';
import type { ShareJob, ShareJobResult } from '../cluster/share-job.js';
import { instantiate } from '../codegen/instance.js';
import type { Model } from '../engine/model.js';
import { openPortable, type PortableSpec } from './portable.js';
import { prepareModel, type ModelRequest } from './prepare.js';

/** For so many searches at once, a thread compiles the spec only once. */
const MODELS_KEPT = 4;

const modelsBySession = new Map<string, Model>();

/** Does one job of a search, with a model that this machine compiles from the source. */
export function runShareTask(spec: PortableSpec, request: ModelRequest, job: ShareJob): ShareJobResult {
  const model =
    modelsBySession.get(job.session) ?? instantiate(prepareModel(openPortable(spec).relation, request).compiled.image);
  modelsBySession.delete(job.session);
  modelsBySession.set(job.session, model);
  for (const session of [...modelsBySession.keys()].slice(0, -MODELS_KEPT)) modelsBySession.delete(session);
  return runShareJob(model, job);
}

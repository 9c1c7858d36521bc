import { CatalogizeError } from '../errors.js';
import type { Model } from '../model/model.js';
import { planner } from '../plan/index.js';
import type { Plan, PlanOptions } from '../plan/plan.js';
import { CURRENT_RELEASE } from '../plan/release.js';

export interface Planning {
  readonly plan?: Plan | undefined;
  /** Why `migrate`, and so `--fix`, would not run. */
  readonly refusal?: string | undefined;
}

/** What `migrate` would do, or failing that, what it would do once Gradle is upgraded or a catalog is chosen. */
export function planFor(model: Model, options: PlanOptions): Planning {
  try {
    return { plan: planner(model, options)({ declarations: new Set(), files: new Set() }) };
  } catch (error) {
    if (!(error instanceof CatalogizeError)) throw error;
    const refusal = error.message;
    if (error.code === 'gradle-too-old') return { ...planFor(model, { ...options, gradle: CURRENT_RELEASE }), refusal };
    const catalog = model.builds.flatMap(({ catalogs }) => catalogs).find(({ file }) => file)?.name;
    const canChoose = error.code === 'ambiguous-catalog' && options.catalog === undefined && catalog !== undefined;
    return canChoose ? { ...planFor(model, { ...options, catalog }), refusal } : { refusal };
  }
}

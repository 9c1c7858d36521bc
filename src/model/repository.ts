import type { Build, Place } from './model.js';

/** A call in a `repositories { }` block. */
export interface Repository {
  readonly build: Build;
  /** The project's path, or `settings`. */
  readonly project: string;
  /** `plugins` is `pluginManagement`, and `classpath` is `buildscript`. */
  readonly purpose: 'libraries' | 'plugins' | 'classpath';
  readonly place: Place;
}

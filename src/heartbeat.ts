// Lets long synchronous work say that it is going on. Only the command line listens.

export type Activity =
  | 'Listing files'
  | 'Reading scripts'
  | 'Following the build'
  | 'Searching the repository'
  | 'Planning'
  | 'Editing scripts'
  | 'Writing files';

let listener: ((activity: Activity) => void) | undefined;

/** One small piece of the activity is done. */
export const heartbeat = (activity: Activity): void => listener?.(activity);

export async function withHeartbeat<T>(onBeat: (activity: Activity) => void, work: () => Promise<T>): Promise<T> {
  const outer = listener;
  listener = (activity) => {
    outer?.(activity);
    onBeat(activity);
  };
  try {
    return await work();
  } finally {
    listener = outer;
  }
}

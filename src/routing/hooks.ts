export type HookName = 'beforeRoute' | 'guard' | 'load';

/** An app's hooks are all called through this one method, where the development build can watch. */
export const hooks = {
  call(owner: object, name: HookName, context: object): unknown {
    return (owner as Record<HookName, ((context: object) => unknown) | null>)[name]?.(context);
  },
};

// Learns what a pipeline does, by wrapping its steps and the calls of an app's hooks.
import { isThenable } from '../core/promises.js';
import type { Navigation } from '../router/navigation.js';
import { hooks } from '../routing/hooks.js';
import { Pipeline } from '../routing/pipeline.js';
import { checkAnswer, checkRead } from './checks/hooks.js';
import { warnOf } from './mistakes.js';

const STEPS = {
  findRoutes: 'match',
  askGuards: 'guards',
  loadCode: 'code',
  loadContent: 'loaders',
} as const;

/** By `<app-router>`, who is to hear when one of its steps is over. */
export const stepListeners = new WeakMap<object, (step: string, navigation: Navigation) => void>();
/** The signals of the navigations to which a guard has said no. */
export const refused = new WeakSet<AbortSignal>();

function watchSteps(): void {
  for (const name of Object.keys(STEPS) as (keyof typeof STEPS)[]) {
    const run = Pipeline.prototype[name] as (...args: unknown[]) => Promise<void>;
    Pipeline.prototype[name] = async function (this: Pipeline, ...args: unknown[]) {
      await run.apply(this, args);
      stepListeners.get(this.input.router)?.(STEPS[name], this.navigation as Navigation);
    };
  }
}

function watchHooks(): void {
  const { call } = hooks;
  hooks.call = (owner, name, context) => {
    const watched = new Proxy(context, {
      get(target, key) {
        if (!(key in target)) warnOf(checkRead(owner, name, String(key)));
        return Reflect.get(target, key);
      },
    });
    const note = (answer: unknown): unknown => {
      if (name === 'guard' && answer === false)
        refused.add((context as { signal: AbortSignal }).signal);
      warnOf(checkAnswer(owner, name, answer));
      return answer;
    };
    const answer = call(owner, name, watched);
    return isThenable(answer) ? answer.then(note) : note(answer);
  };
}

export function watchPipeline(): void {
  watchSteps();
  watchHooks();
}

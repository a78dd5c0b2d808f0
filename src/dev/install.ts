// Gives every <app-router> its checks and its log. It must run before the tag is defined.
import { AppRouter } from '../elements/app-router.js';
import { findRouter } from '../elements/shared/router-of.js';
import { watchCalls } from './checks/calls.js';
import { Checks } from './checks/checks.js';
import { ScriptChecks } from './checks/scripts.js';
import { watchSections } from './checks/sections.js';
import { watchScripts } from './script-watch.js';
import { traceFor } from './trace.js';

function attach(element: AppRouter): Checks {
  const router = findRouter(element)!;
  const checks = new Checks(router, router.views);
  router.features.add(checks);
  router.features.add(new ScriptChecks(router));
  router.trace = traceFor(router);
  watchCalls(element.navigation, element);
  return checks;
}

// jsdom and happy-dom load no pages, and their methods are best left alone.
if (typeof document !== 'undefined' && 'parseHTMLUnsafe' in Document) watchScripts();

watchSections();

AppRouter.addInitializer((element) => {
  let checks: Checks | undefined;
  element.addController({
    hostConnected: () => void (checks ??= attach(element as AppRouter)),
    hostUpdated: () => checks?.checkSoon(),
  });
});

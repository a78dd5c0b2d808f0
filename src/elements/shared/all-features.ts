// The slim router with every feature. A bundler drops this module unless its export is used.
import { addConstraints } from '../../core/more-constraints.js';
import { Forms } from '../../features/forms/forms.js';
import { KeepAlive } from '../../features/keep-alive/keep-alive.js';
import { PendingContent } from '../../features/pending-content/pending-content.js';
import { Preloading } from '../../features/preloading/preloading.js';
import { StaleCode } from '../../features/stale-code/stale-code.js';
import { ViewTransitions } from '../../features/transitions/view-transitions.js';
import { LoaderCache } from '../../features/loader-cache/loader-cache.js';
import { RouteNames } from '../../features/route-names/route-names.js';
import { TitleTemplate } from '../../features/title-template/title-template.js';
import { addFeature } from '../../router/optional-features.js';
import { AppRouter as SlimRouter } from '../app-router.js';

addConstraints();
addFeature('forms', Forms);
addFeature('keep-alive', KeepAlive);
addFeature('pending-content', PendingContent);
addFeature('preloading', Preloading);
addFeature('stale-code', StaleCode);
addFeature('view-transitions', ViewTransitions);
addFeature('loader-cache', LoaderCache);
addFeature('route-names', RouteNames);
addFeature('title-template', TitleTemplate);

// A bundler would look through a re-export, and leave the calls above out.
/** The class of `<app-router>`. */
export const AppRouter = SlimRouter;
export type AppRouter = SlimRouter;
